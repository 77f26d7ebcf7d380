package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.fitting.internal.aging.AgingCondition;
import io.celltwin.fitting.internal.circuit.AgeGroup;
import io.celltwin.fitting.internal.circuit.FitLimits;
import io.celltwin.fitting.internal.circuit.FittedCircuit;
import io.celltwin.fitting.internal.circuit.Stated;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts logs into tests of a new cell and lives. Of a life, the circuit is fitted to a few cycles of every age. */
final class FitData {
    private static final int CYCLES_FOR_LIMITS = 100;
    private static final int SAMPLED_CYCLES = 24;

    private final List<CycleLifeTest> lives = new ArrayList<>();
    private final List<AgeGroup> ages = new ArrayList<>();

    /** For each life, the age at which each sampled check was put. */
    private final List<Map<Integer, Integer>> ageOfCheck = new ArrayList<>();

    /** The records that belong to no life. */
    private final List<Trace> others;

    FitData(List<CellLog> logs) {
        List<Trace> whenNew = new ArrayList<>();
        List<Optional<CycleLifeTest>> found =
                logs.stream().map(CycleLifeTest::in).toList();
        double deepestAh = deepestAh(IntStream.range(0, logs.size())
                .filter(i -> found.get(i).isEmpty())
                .boxed()
                .flatMap(i -> logs.get(i).records().stream()));
        for (int i = 0; i < logs.size(); i++) {
            List<Trace> records = logs.get(i).records();
            // Seen alone, a file of pulses that empty a cell looks like the life of a tiny one.
            found.get(i)
                    .filter(life -> life.firstAh() > deepestAh / 10)
                    .ifPresentOrElse(lives::add, () -> whenNew.addAll(records));
        }
        if (lives.isEmpty() && logs.size() > 1) {
            // Some testers write a file for every cycle.
            CycleLifeTest.in(new CellLog(logs.get(0).name(), List.copyOf(whenNew), List.of(), List.of(), List.of()))
                    .ifPresent(life -> {
                        lives.add(life);
                        whenNew.clear();
                    });
        }
        others = List.copyOf(whenNew);

        if (!lives.isEmpty()) {
            whenNew.addAll(lives.get(0).cycle(0));
        }
        ages.add(new AgeGroup(1, whenNew));
        lives.forEach(this::sample);
    }

    private void sample(CycleLifeTest life) {
        double newAh = lives.get(0).checks().get(0).capacityAh();
        Map<Integer, Integer> placed = new HashMap<>();
        for (int check : life.sample(Math.max(3, SAMPLED_CYCLES / lives.size()))) {
            if (ageOfCheck.isEmpty() && check == 0) {
                placed.put(check, 0);
            } else {
                placed.put(check, ages.size());
                ages.add(new AgeGroup(life.checks().get(check).capacityAh() / newAh, life.cycle(check)));
            }
        }
        ageOfCheck.add(placed);
    }

    List<AgeGroup> ages() {
        return ages;
    }

    /** The most that the new cell gave: at the first check of its life, or from any peak of charge to a later trough in a record that is not passed over. */
    double dischargedAh(List<String> passedOver) {
        return Math.max(
                lives.isEmpty() ? 0 : lives.get(0).firstAh(),
                deepestAh(others.stream().filter(record -> !passedOver.contains(record.name()))));
    }

    private static double deepestAh(Stream<Trace> records) {
        double mostAh = 0;
        for (Trace stretch : records.flatMap(
                        record -> record.hasCounter() ? Stream.of(record) : record.segments().stream())
                .toList()) {
            double peakAh = 0;
            for (double chargeAh : stretch.netChargeAh()) {
                peakAh = Math.max(peakAh, chargeAh);
                mostAh = Math.max(mostAh, peakAh - chargeAh);
            }
        }
        return mostAh;
    }

    VoltageLimits limits(String place) {
        List<Trace> records = new ArrayList<>(others);
        List<List<Trace>> cycles = new ArrayList<>();
        for (CycleLifeTest life : lives) {
            if (life.checksAreLogged()) {
                life.sample(CYCLES_FOR_LIMITS).forEach(check -> cycles.add(life.cycle(check)));
            } else {
                records.addAll(life.records());
            }
        }
        return FitLimits.of(records, cycles, place);
    }

    /** What the user stated, as it applies to these logs. A life on partial cycles has its capacity from its first check. */
    Stated known(Stated stated, List<String> warnings) {
        if (lives.isEmpty()) {
            return stated;
        } else if (stated.startSoc().isPresent()) {
            warnings.add(
                    "--soc was not used: of a life, cycles from all through the log are fitted, each from its own SOC.");
        }
        boolean fromCheck = stated.capacityAh().isEmpty()
                && others.isEmpty()
                && !lives.get(0).checksAreLogged();
        return new Stated(
                fromCheck ? OptionalDouble.of(lives.get(0).firstAh()) : stated.capacityAh(), OptionalDouble.empty());
    }

    /** The lives as check-ups, with the resistances that the circuit's fit found. */
    List<AgingCondition> conditions(FittedCircuit circuit, List<String> warnings) {
        List<AgingCondition> conditions = new ArrayList<>();
        for (int index = 0; index < lives.size(); index++) {
            if (lives.get(index).fewChecks()) {
                warnings.add(
                        lives.get(index).name() + ": its "
                                + lives.get(index).checks().size()
                                + " full discharges are taken as check-ups of one cell as it aged. They are too few for an aging law; give a table of the cycles or days between them with --checkups.");
                continue;
            }
            Map<Integer, Integer> placed = ageOfCheck.get(index);
            Map<Integer, Double> resistances = new HashMap<>();
            placed.forEach((check, age) ->
                    resistances.put(check, circuit.health().get(age).resistanceFactor()));
            double newAh = circuit.cell().capacityAh()
                    * ages.get(placed.getOrDefault(0, 0)).capacitySoh();
            conditions.add(lives.get(index).condition(newAh, resistances, warnings));
        }
        return conditions;
    }
}

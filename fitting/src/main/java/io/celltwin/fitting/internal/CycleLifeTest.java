package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.features.internal.CapacityChecks;
import io.celltwin.features.internal.CapacityChecks.Check;
import io.celltwin.fitting.internal.aging.AgingCondition;
import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import io.celltwin.fitting.internal.solver.Robust;
import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A log in which one cell's capacity was measured again and again as it aged. */
record CycleLifeTest(String name, List<Trace> records, List<Check> checks) {
    /** Fewer repeats of one discharge are a characterisation, not a life. */
    private static final int LEAST_CHECKS = 8;

    /** So is a log that loses less capacity than this. */
    private static final double LEAST_FADE = 0.005;

    /** A check that differs from those around it by more than this was cut short, or not begun from full. */
    private static final double OUTLIER = 0.05;

    private static final int NEIGHBOURS = 2;

    /** Fewer checks are check-ups of one cell only if there are so many, at one temperature, and they lose so much in all. */
    private static final int LEAST_CHECKUPS = 3;

    private static final double SAME_TEMPERATURE_K = 5;
    private static final double LEAST_CHECKUP_FADE = 0.05;

    /** A pause of so many usual intervals between checks, over which this share of capacity goes, hides cycling. */
    private static final double LONG_PAUSE = 20;

    private static final double LOSS_IN_PAUSE = 0.05;

    /** Fewer unlogged cycles than this share of the checks draw no warning. */
    private static final double NOTABLE_SHARE = 0.02;

    private static final double MOST_USEFUL_LOSS = 0.35;

    static Optional<CycleLifeTest> in(CellLog log) {
        List<Check> checks = CapacityChecks.of(log);
        CycleLifeTest life = new CycleLifeTest(log.name(), log.records(), checks);
        if (life.fewChecks()) {
            return Optional.of(life).filter(CycleLifeTest::fadesAtEveryCheck);
        }
        // A first check that is off would bias every SOH, so the life starts at the first sound one.
        int first = IntStream.range(0, checks.size())
                .filter(life::sound)
                .findFirst()
                .orElse(0);
        boolean fades = life.medianAh(checks.size() - 1) < (1 - LEAST_FADE) * life.medianAh(first);
        return fades
                ? Optional.of(new CycleLifeTest(log.name(), log.records(), checks.subList(first, checks.size())))
                : Optional.empty();
    }

    /** Whether it is only check-ups at a few ages, which show how the curves change but not how fast. */
    boolean fewChecks() {
        return checks.size() < LEAST_CHECKS;
    }

    /** A characterisation repeats a discharge too, but loses little, or only to the cold. */
    private boolean fadesAtEveryCheck() {
        DoubleSummaryStatistics degC = checks.stream()
                .mapToDouble(check -> {
                    Trace trace = records.get(check.record());
                    return (trace.hasAmbient() ? trace.ambientDegC() : trace.temperatureDegC())[check.firstRow()];
                })
                .filter(Double::isFinite)
                .summaryStatistics();
        return checks.size() >= LEAST_CHECKUPS
                && degC.getMax() - degC.getMin() < SAME_TEMPERATURE_K
                && checks.get(checks.size() - 1).capacityAh() < (1 - LEAST_CHECKUP_FADE) * firstAh()
                && IntStream.range(1, checks.size())
                        .allMatch(check -> checks.get(check).capacityAh()
                                < (1 - LEAST_FADE) * checks.get(check - 1).capacityAh());
    }

    /** Whether the log holds the discharges that measured its checks, and not only the use between them. */
    boolean checksAreLogged() {
        return 2
                        * checks.stream()
                                .filter(check -> check.lastRow() > check.firstRow())
                                .count()
                > checks.size();
    }

    double firstAh() {
        return checks.get(0).capacityAh();
    }

    /** The checks around one, or at an end of the life those nearest to it. */
    private int firstNeighbour(int check) {
        return Math.max(0, Math.min(check - NEIGHBOURS, checks.size() - 2 * NEIGHBOURS - 1));
    }

    private double medianAh(int check) {
        return Robust.median(IntStream.rangeClosed(0, 2 * NEIGHBOURS)
                .mapToDouble(step -> checks.get(firstNeighbour(check) + step).capacityAh()));
    }

    /** The median, carried along the trend to the ends of the life, since checks may be several points apart. */
    private double usualAh(int check) {
        int from = firstNeighbour(check);
        double slopeAh = Robust.median(IntStream.range(from, from + 2 * NEIGHBOURS)
                .mapToDouble(index ->
                        checks.get(index + 1).capacityAh() - checks.get(index).capacityAh()));
        return medianAh(check) + slopeAh * (check - from - NEIGHBOURS);
    }

    private boolean sound(int check) {
        return Math.abs(checks.get(check).capacityAh() / usualAh(check) - 1) < OUTLIER;
    }

    /**
     * Up to {@code count} sound checks from the first on, evenly spread along the curve of fade, so that neither a quick early
     * loss nor a long plateau is passed over. Fade below the SOH at which cells are still used does not count.
     */
    List<Integer> sample(int count) {
        if (fewChecks()) {
            return IntStream.range(0, checks.size()).boxed().toList();
        }
        List<Integer> sound = IntStream.range(0, checks.size())
                .filter(check -> check == 0 || sound(check))
                .boxed()
                .toList();
        double[] loss = sound.stream()
                .mapToDouble(check -> Math.min(
                        MOST_USEFUL_LOSS, 1 - usualAh(check) / checks.get(0).capacityAh()))
                .toArray();
        Arrays.parallelPrefix(loss, Math::max);
        int last = loss.length - 1;
        double fade = Math.max(LEAST_FADE, loss[last] - loss[0]);
        double[] along = IntStream.rangeClosed(0, last)
                .mapToDouble(index -> (double) index / Math.max(1, last) + (loss[index] - loss[0]) / fade)
                .toArray();
        return IntStream.range(0, count)
                .map(index -> Curve.segment(along, along[last] * (index / (count - 1.0))))
                .mapToObj(at -> at == 0 || sound.size() < 4 * count
                        ? sound.get(at)
                        : mostRegular(sound.subList(Math.max(1, at - NEIGHBOURS), Math.min(last, at + NEIGHBOURS) + 1)))
                .distinct()
                .toList();
    }

    /** Of some checks, that whose cycle takes their median time, and so holds no pause and no change of files. */
    private int mostRegular(List<Integer> near) {
        return near.stream()
                .sorted(Comparator.comparingDouble(check -> intervalS(Math.min(check + 1, checks.size() - 1))))
                .toList()
                .get((near.size() - 1) / 2);
    }

    /** The rows from a check to the next one: its discharge, and the charge that follows. */
    List<Trace> cycle(int check) {
        Check from = checks.get(check);
        Check next = check + 1 < checks.size() ? checks.get(check + 1) : null;
        Trace trace = records.get(from.record());
        boolean sameRecord = next != null && next.record() == from.record();
        int end = next != null && sameRecord ? next.firstRow() + 1 : trace.rows();
        List<Trace> cycle = new ArrayList<>(List.of(firstCycle(trace.slice(from.firstRow(), end), from.capacityAh())));
        if (!sameRecord && from.record() + 1 < (next == null ? records.size() : next.record())) {
            cycle.add(firstCycle(records.get(from.record() + 1), from.capacityAh()));
        }
        return cycle;
    }

    /** Hundreds of cycles may lie between two checks; only the first is at the check's age, and only up to any gap in the log. */
    private static Trace firstCycle(Trace trace, double capacityAh) {
        double movedAh = 0;
        int row = 1;
        for (; row < trace.rows() && !trace.gapBefore(row) && movedAh < 2.5 * capacityAh; row++) {
            movedAh += Math.abs(trace.chargeAh(row));
        }
        return trace.slice(0, row);
    }

    /** What each check's interval hides: by the tester's count, or else by a fall of capacity in a long pause. */
    private List<UnloggedCycles> unlogged(List<String> warnings) {
        double usualS = Robust.median(IntStream.range(1, checks.size()).mapToDouble(this::intervalS));
        List<UnloggedCycles> unlogged = new ArrayList<>(List.of(UnloggedCycles.NONE));
        double counted = 0;
        for (int index = 1; index < checks.size(); index++) {
            UnloggedCycles hidden = UnloggedCycles.counted(records, checks.get(index - 1), checks.get(index));
            counted += hidden.cycles();
            double loss = 1 - usualAh(index) / usualAh(index - 1);
            if (hidden.cycles() == 0
                    && checksAreLogged()
                    && intervalS(index) > LONG_PAUSE * usualS
                    && loss > LOSS_IN_PAUSE) {
                DutySummary logged = new DutySummary();
                addUse(logged, index);
                hidden = new UnloggedCycles(Math.rint(intervalS(index) / usualS), intervalS(index) - logged.seconds());
                warnings.add(name + ": the capacity falls by " + Numbers.text(100 * loss, 2) + " % over a pause of "
                        + Durations.text(intervalS(index))
                        + ", so a part of the log seems to be missing. The aging law assumes "
                        + Numbers.count((long) hidden.cycles(), "cycle")
                        + " there, at the usual pace. Add the missing files if you have them.");
            }
            unlogged.add(hidden);
        }
        if (counted > NOTABLE_SHARE * checks.size()) {
            warnings.add(name + ": its count of cycles shows " + Numbers.count((long) counted, "cycle")
                    + " that it did not log. The aging law takes them as full ones, at the logged currents.");
        }
        return unlogged;
    }

    private double intervalS(int check) {
        return checks.get(check).timeS() - checks.get(check - 1).timeS();
    }

    /** Adds the rows from the check before this one. */
    private void addUse(DutySummary use, int index) {
        Check before = checks.get(index - 1);
        Check check = checks.get(index);
        for (int record = before.record(); record <= check.record(); record++) {
            Trace trace = records.get(record);
            use.add(
                    trace,
                    record == before.record() ? before.firstRow() : 0,
                    record == check.record() ? check.firstRow() : trace.rows() - 1);
        }
    }

    /**
     * This life as check-ups, from its first check on. Its gaps are cut out, unless the cell cycled in them.
     *
     * @param newAh the twin's capacity at the first check, by which the twin will count cycles
     * @param resistances by check, in any unit, for those checks where it is known
     */
    AgingCondition condition(double newAh, Map<Integer, Double> resistances, List<String> warnings) {
        List<UnloggedCycles> unlogged = unlogged(warnings);
        double unloggedS = 0;
        DutySummary use = new DutySummary();
        List<Checkup> checkups = new ArrayList<>();
        double cycles = 0;
        for (int index = 0; index < checks.size(); index++) {
            Check check = checks.get(index);
            if (index > 0) {
                double beforeAh = use.dischargedAh();
                addUse(use, index);
                unloggedS += unlogged.get(index).seconds();
                cycles += unlogged.get(index).cycles()
                        + (use.dischargedAh() - beforeAh)
                                / (newAh * usualAh(index - 1) / checks.get(0).capacityAh());
            }
            checkups.add(new Checkup(
                    (use.seconds() + unloggedS) / Durations.DAY_S,
                    cycles,
                    check.capacityAh(),
                    resistances.getOrDefault(index, Double.NaN)));
        }
        return new AgingCondition(
                name,
                new Stress(0.5, use.temperatureDegC(), 1, use.chargeA() / newAh, use.dischargeA() / newAh),
                checkups);
    }
}

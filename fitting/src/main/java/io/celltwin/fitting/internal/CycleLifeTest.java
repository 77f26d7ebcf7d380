package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.features.internal.CapacityChecks;
import io.celltwin.features.internal.CapacityChecks.Check;
import io.celltwin.fitting.internal.aging.AgingCondition;
import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import io.celltwin.fitting.internal.solver.Robust;
import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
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

    static Optional<CycleLifeTest> in(CellLog log) {
        List<Check> checks = CapacityChecks.of(log);
        CycleLifeTest life = new CycleLifeTest(log.name(), log.records(), checks);
        if (checks.size() < LEAST_CHECKS) {
            return Optional.empty();
        }
        // A first check that is off would bias every SOH, so the life starts at the first sound one.
        int first = IntStream.range(0, checks.size())
                .filter(life::sound)
                .findFirst()
                .orElse(0);
        boolean fades = life.usualAh(checks.size() - 1) < (1 - LEAST_FADE) * life.usualAh(first);
        return fades
                ? Optional.of(new CycleLifeTest(log.name(), log.records(), checks.subList(first, checks.size())))
                : Optional.empty();
    }

    private double usualAh(int check) {
        int from = Math.max(0, Math.min(check - NEIGHBOURS, checks.size() - 2 * NEIGHBOURS - 1));
        return Robust.median(checks.subList(from, Math.min(checks.size(), from + 2 * NEIGHBOURS + 1)).stream()
                .mapToDouble(Check::capacityAh));
    }

    private boolean sound(int check) {
        return Math.abs(checks.get(check).capacityAh() / usualAh(check) - 1) < OUTLIER;
    }

    /** Up to {@code count} sound checks, evenly spread from the first on. */
    List<Integer> sample(int count) {
        List<Integer> sound = IntStream.range(0, checks.size())
                .filter(check -> check == 0 || sound(check))
                .boxed()
                .toList();
        return IntStream.range(0, count)
                .mapToObj(index -> sound.get((int) Math.round(index * (sound.size() - 1.0) / (count - 1))))
                .distinct()
                .toList();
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

    /** Hundreds of cycles may lie between two checks; only the first is at the check's age. */
    private static Trace firstCycle(Trace trace, double capacityAh) {
        double movedAh = 0;
        int row = 1;
        for (; row < trace.rows() && movedAh < 2.5 * capacityAh; row++) {
            movedAh += Math.abs(trace.chargeAh(row));
        }
        return trace.slice(0, row);
    }

    /**
     * This life as check-ups, from its first check on, with its gaps cut out.
     *
     * @param newAh the twin's capacity at the first check, by which the twin will count cycles
     * @param resistances by check, in any unit, for those checks where it is known
     */
    AgingCondition condition(double newAh, Map<Integer, Double> resistances) {
        DutySummary use = new DutySummary();
        List<Checkup> checkups = new ArrayList<>();
        double cycles = 0;
        for (int index = 0; index < checks.size(); index++) {
            Check check = checks.get(index);
            if (index > 0) {
                double beforeAh = use.dischargedAh();
                Check before = checks.get(index - 1);
                for (int record = before.record(); record <= check.record(); record++) {
                    Trace trace = records.get(record);
                    use.add(
                            trace,
                            record == before.record() ? before.firstRow() : 0,
                            record == check.record() ? check.firstRow() : trace.rows() - 1);
                }
                cycles += (use.dischargedAh() - beforeAh)
                        / (newAh * usualAh(index - 1) / checks.get(0).capacityAh());
            }
            checkups.add(new Checkup(
                    use.seconds() / Durations.DAY_S,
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

package io.celltwin.features.internal;

import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Segmenter;
import io.celltwin.traces.internal.Segmenter.Mode;
import io.celltwin.traces.internal.Segmenter.Segment;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the capacity checks of a cell's log. */
public final class CapacityChecks {
    /** In a constant-current discharge, the mean is at least this share of the peak. A final hold is allowed for. */
    private static final double STEADY = 0.6;

    /** Discharges belong together if their currents agree within this share, and their voltages within the next. */
    private static final double SAME_CURRENT = 0.05;

    private static final double SAME_VOLTAGE = 0.04;

    /**
     * A capacity, and the rows that measured it: from the last before the current starts, or the whole record if the source
     * states the capacity.
     *
     * @param record the index of its record in the log
     */
    public record Check(int record, int firstRow, int lastRow, double capacityAh) {}

    private record SteadyDischarge(Check check, double currentA, double startV, double endV) {}

    private CapacityChecks() {}

    /** The checks that the source states, or else the most repeated constant-current discharge from full to empty. */
    public static List<Check> of(CellLog log) {
        List<Trace> records = log.records();
        if (!log.capacityChecks().isEmpty()) {
            return log.capacityChecks().stream()
                    .map(stated -> new Check(
                            stated.recordIndex(),
                            0,
                            records.get(stated.recordIndex()).rows() - 1,
                            stated.capacityAh()))
                    .toList();
        }
        List<SteadyDischarge> discharges = new ArrayList<>();
        for (int record = 0; record < records.size(); record++) {
            Trace trace = records.get(record);
            for (Segment segment : Segmenter.segments(trace)) {
                if (segment.mode() == Mode.DISCHARGE && trace.hasVoltage()) {
                    steady(record, trace, segment).ifPresent(discharges::add);
                }
            }
        }
        return mostRepeated(discharges);
    }

    private static Optional<SteadyDischarge> steady(int record, Trace trace, Segment segment) {
        int first = segment.firstRow();
        int last = segment.lastRow();
        double capacityAh = -trace.chargeAh(first, last);
        // The first row is left out of the peak, because a cycler can overshoot as the current starts.
        double peakA =
                -Arrays.stream(trace.currentA(), first + 1, last + 1).min().orElse(0);
        if (capacityAh <= STEADY * Trace.trapezoidAh(peakA, peakA, trace.timeS()[last] - trace.timeS()[first])) {
            return Optional.empty();
        }
        Check check = new Check(record, segment.onsetRow(), last, capacityAh);
        return Optional.of(
                new SteadyDischarge(check, peakA, trace.voltageV()[check.firstRow()], trace.voltageV()[last]));
    }

    private static List<Check> mostRepeated(List<SteadyDischarge> discharges) {
        double largestAh = discharges.stream()
                .mapToDouble(discharge -> discharge.check().capacityAh())
                .max()
                .orElse(0);
        List<SteadyDischarge> deep = discharges.stream()
                .filter(discharge -> discharge.check().capacityAh() > largestAh / 3)
                .toList();
        double lowestV = deep.stream().mapToDouble(SteadyDischarge::endV).min().orElse(0);
        double highestV =
                deep.stream().mapToDouble(SteadyDischarge::startV).max().orElse(0);
        double marginV = (highestV - lowestV) / 5;
        List<SteadyDischarge> full = deep.stream()
                .filter(discharge -> discharge.endV() < lowestV + marginV && discharge.startV() > highestV - marginV)
                .toList();
        return full.stream()
                .map(model -> full.stream().filter(other -> alike(model, other)).toList())
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of())
                .stream()
                .map(SteadyDischarge::check)
                .toList();
    }

    private static boolean alike(SteadyDischarge one, SteadyDischarge other) {
        return Math.abs(other.currentA() / one.currentA() - 1) < SAME_CURRENT
                && Math.abs(other.endV() - one.endV()) < SAME_VOLTAGE * one.startV();
    }
}

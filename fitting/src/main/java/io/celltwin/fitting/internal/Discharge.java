package io.celltwin.fitting.internal;

import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.List;

/**
 * An unbroken discharge at one current: what a capacity check looks like in a log.
 *
 * @param record the index of its record
 * @param fromRow the last row before the current starts
 */
record Discharge(int record, int fromRow, double capacityAh, double currentA, double startV, double endV) {
    /** A current below this share of a record's largest is a rest. */
    private static final double REST = 0.02;

    /** In a discharge at one current, the mean is at least this share of the largest. A final hold is allowed for. */
    private static final double STEADY = 0.6;

    static List<Discharge> find(List<Trace> records) {
        List<Discharge> found = new ArrayList<>();
        for (int record = 0; record < records.size(); record++) {
            Trace trace = records.get(record);
            double[] currentA = trace.currentA();
            double restA = REST * trace.peakA();
            for (int row = 0; row < trace.rows() && trace.hasVoltage(); row++) {
                if (currentA[row] < -restA) {
                    int first = row;
                    while (row + 1 < trace.rows() && currentA[row + 1] < -restA && !trace.gapBefore(row + 1)) {
                        row++;
                    }
                    addIfSteady(found, record, trace, first, row);
                }
            }
        }
        return found;
    }

    private static void addIfSteady(List<Discharge> found, int record, Trace trace, int first, int last) {
        double chargeAs = 0;
        double largestA = 0;
        for (int row = first + 1; row <= last; row++) {
            chargeAs -= (trace.currentA()[row - 1] + trace.currentA()[row])
                    / 2
                    * (trace.timeS()[row] - trace.timeS()[row - 1]);
            largestA = Math.max(largestA, -trace.currentA()[row]);
        }
        double durationS = trace.timeS()[last] - trace.timeS()[first];
        if (durationS > 0 && chargeAs / durationS > STEADY * largestA) {
            int before = first == 0 || trace.gapBefore(first) ? first : first - 1;
            found.add(new Discharge(
                    record,
                    before,
                    chargeAs / Durations.HOUR_S,
                    largestA,
                    trace.voltageV()[before],
                    trace.voltageV()[last]));
        }
    }
}

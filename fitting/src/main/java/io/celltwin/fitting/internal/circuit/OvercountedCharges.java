package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A record that starts full cannot end fuller. A charge that is counted beyond that, from a tester's offset or a side
 * reaction, would stretch the SOC axis and flatten the top of the OCV, so the record is ended before it.
 */
final class OvercountedCharges {
    /** The share by which a charge and a discharge between the same two states may differ. */
    private static final double COUNTING_ERROR = 0.015;

    /** Near full, the OCV rises by at least this many spans of the voltage for a whole capacity. */
    private static final double LEAST_TOP_SLOPE = 0.5;

    private OvercountedCharges() {}

    /** If a slow test overcounts, the charges of the other slow tests go too. In the cold they only stop too early to show it. */
    static List<Trace> removed(List<Trace> records, VoltageLimits limits, List<String> warnings) {
        boolean slowOvercounts = records.stream()
                .anyMatch(record -> isSlow(record) && rowsBeforeOvercount(record, limits) < record.rows());
        List<Trace> kept = new ArrayList<>();
        List<String> shortened = new ArrayList<>();
        for (Trace record : records) {
            int rows = slowOvercounts && isSlow(record)
                    ? rowsBeforeCharge(record, -0.5)
                    : rowsBeforeOvercount(record, limits);
            kept.add(rows < record.rows() ? record.slice(0, rows) : record);
            if (rows < record.rows()) {
                shortened.add(record.name());
            }
        }
        if (!shortened.isEmpty()) {
            warnings.add(
                    "A charge counts more than the discharge from full before it, which no cell can hold. These were fitted only up to their charge: "
                            + String.join(", ", shortened) + ".");
        }
        return kept;
    }

    private static boolean isSlow(Trace record) {
        return record.peakA() < FitSegment.SLOW_C * FitSegments.swingAh(record);
    }

    private static int rowsBeforeOvercount(Trace record, VoltageLimits limits) {
        double belowFull = Math.max(0, limits.upperV() - record.voltageV()[0]) / limits.spanV();
        return record.hasVoltage() && record.currentA()[0] <= 0
                ? rowsBeforeCharge(record, COUNTING_ERROR + belowFull / LEAST_TOP_SLOPE)
                : record.rows();
    }

    /** The rows up to the end of a deep discharge, if a charge then passes the start by this share of the depth; else all. */
    private static int rowsBeforeCharge(Trace record, double share) {
        double[] chargeAh = record.netChargeAh();
        double depthAh = -Arrays.stream(chargeAh).min().orElseThrow();
        int emptiest = 0;
        for (int row = 1; row < chargeAh.length; row++) {
            emptiest = chargeAh[row] <= chargeAh[emptiest] ? row : emptiest;
            boolean deep = -chargeAh[emptiest] > depthAh / 2;
            if (chargeAh[row] > (deep ? share : Math.abs(share)) * depthAh) {
                return deep ? emptiest + 1 : record.rows();
            }
        }
        return record.rows();
    }
}

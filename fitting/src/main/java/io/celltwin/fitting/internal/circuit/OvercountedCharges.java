package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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
    static List<Trace> removed(List<Trace> records, VoltageLimits limits, double sizeAh, List<String> warnings) {
        boolean slowOvercounts = records.stream()
                .anyMatch(record -> isSlow(record) && rowsBeforeOvercount(record, limits, sizeAh) < record.rows());
        List<Trace> kept = new ArrayList<>();
        List<String> shortened = new ArrayList<>();
        for (Trace record : records) {
            int rows = slowOvercounts && isSlow(record)
                    ? rowsBeforeRecharge(record)
                    : rowsBeforeOvercount(record, limits, sizeAh);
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

    /** The rows up to the end of a deep discharge, if a charge then passes what the first voltage leaves room for; else all. */
    private static int rowsBeforeOvercount(Trace record, VoltageLimits limits, double sizeAh) {
        double belowFull = Math.max(0, limits.upperV() - record.voltageV()[0]) / limits.spanV();
        double roomAh = sizeAh * (COUNTING_ERROR + belowFull / LEAST_TOP_SLOPE);
        double[] chargeAh = record.netChargeAh();
        int beyond = IntStream.range(0, chargeAh.length)
                .filter(row -> chargeAh[row] > roomAh)
                .findFirst()
                .orElse(0);
        int emptiest = emptiest(chargeAh, beyond);
        return record.currentA()[0] <= 0 && -chargeAh[emptiest] > sizeAh / 2 ? emptiest + 1 : record.rows();
    }

    /** The rows up to the end of a discharge, if a charge then returns most of it; else all. */
    private static int rowsBeforeRecharge(Trace record) {
        double[] chargeAh = record.netChargeAh();
        int last = chargeAh.length - 1;
        int emptiest = emptiest(chargeAh, last);
        boolean deep = -chargeAh[emptiest] > FitSegments.swingAh(record) / 2;
        return deep && chargeAh[last] > chargeAh[emptiest] / 2 ? emptiest + 1 : record.rows();
    }

    /** The last of the emptiest rows, up to a given one. */
    private static int emptiest(double[] chargeAh, int lastRow) {
        return IntStream.rangeClosed(0, lastRow).reduce(0, (best, row) -> chargeAh[row] <= chargeAh[best] ? row : best);
    }
}

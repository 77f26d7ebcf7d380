package io.celltwin.features.internal;

import io.celltwin.traces.internal.Segmenter;
import io.celltwin.traces.internal.Segmenter.Mode;
import io.celltwin.traces.internal.Segmenter.Segment;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a cell gave between two charges or gaps, over any rests. A main discharge and the slower tail that empties the
 * cell are thus one.
 *
 * @param charge the charge before it, if that was logged
 * @param first its first stretch of current
 * @param last its last, which may be the same
 */
record Discharge(int record, Trace trace, @Nullable Segment charge, Segment first, Segment last) {
    /** In a constant-current discharge, the mean is at least this share of the peak. A final hold is allowed for. */
    private static final double STEADY = 0.6;

    /** A counter that is further than this share from the integral counts something else. */
    private static final double COUNTER_TOLERANCE = 0.1;

    static List<Discharge> allIn(int record, Trace trace) {
        List<Discharge> all = new ArrayList<>();
        Segment charge = null;
        boolean open = false;
        for (Segment segment : Segmenter.segments(trace)) {
            if (segment.followsGap() || segment.mode() == Mode.CHARGE) {
                charge = segment.mode() == Mode.CHARGE ? segment : null;
                open = false;
            }
            if (segment.mode() == Mode.DISCHARGE) {
                Segment first = open ? all.remove(all.size() - 1).first : segment;
                all.add(new Discharge(record, trace, charge, first, segment));
                open = true;
            }
        }
        return all;
    }

    /** By the tester's counter if there is one, since it also sees the current between the rows. */
    double capacityAh() {
        double integralAh = -trace.chargeAh(first.firstRow(), last.lastRow())
                + edgeAh(first.firstRow(), -1)
                + edgeAh(last.lastRow(), 1);
        double countedAh = trace.counterAh()[first.onsetRow()] - trace.counterAh()[last.lastRow()];
        return Math.abs(countedAh / integralAh - 1) < COUNTER_TOLERANCE ? countedAh : integralAh;
    }

    /** The current starts and stops between two rows: on average halfway, and hardly further off than rows are within it. */
    private double edgeAh(int row, int outwards) {
        int outside = row + outwards;
        int inside = row - outwards;
        if (Math.min(outside, inside) < 0
                || Math.max(outside, inside) == trace.rows()
                || trace.gapBefore(Math.max(row, outside))) {
            return 0;
        }
        double[] timeS = trace.timeS();
        double stepS = Math.min(Math.abs(timeS[outside] - timeS[row]), Math.abs(timeS[row] - timeS[inside]));
        return -Trace.trapezoidAh(trace.currentA()[row], 0, stepS);
    }

    /** What the charge before it put in; 0 without one. */
    double chargedAh() {
        return charge == null ? 0 : trace.chargeAh(charge.firstRow(), charge.lastRow());
    }

    /** The size of the last stretch's current. Its first row is left out, because a cycler can overshoot there. */
    double finalA() {
        return -Arrays.stream(trace.currentA(), Math.min(last.firstRow() + 1, last.lastRow()), last.lastRow() + 1)
                .min()
                .orElseThrow();
    }

    boolean endsAtConstantCurrent() {
        double seconds = trace.timeS()[last.lastRow()] - trace.timeS()[last.firstRow()];
        return -trace.chargeAh(last.firstRow(), last.lastRow())
                > STEADY * Trace.trapezoidAh(finalA(), finalA(), seconds);
    }

    /** The voltage at which the charge ended, or without one, that before the current started. */
    double topV() {
        return trace.voltageV()[charge == null ? first.onsetRow() : charge.lastRow()];
    }

    /** The current at which the charge ended; NaN without one. */
    double taperA() {
        return charge == null ? Double.NaN : trace.currentA()[charge.lastRow()];
    }

    double endV() {
        return trace.voltageV()[last.lastRow()];
    }
}

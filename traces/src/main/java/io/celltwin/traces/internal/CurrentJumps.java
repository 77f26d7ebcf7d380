package io.celltwin.traces.internal;

import io.celltwin.support.internal.Durations;

/**
 * Places a jump of current between two rows. A tester that logs every 30 s may write its first row 30 s into a discharge. A
 * ramp would then load the cell late and halve that charge, but the tester's counter tells when the current jumped.
 */
public final class CurrentJumps {
    /** Between closer rows a ramp does no harm, and a counter is too coarse to do better. */
    private static final double LEAST_INTERVAL_S = 15;

    /** A smaller change, as a share of the larger current, is a drift. */
    private static final double LEAST_JUMP = 0.2;

    /** A jump this near the middle moves about the charge of a ramp, so the counter cannot tell them apart. */
    private static final double LIKE_A_RAMP = 0.25;

    /** A counter that puts the jump further outside the interval than this share of it tells of something else. */
    private static final double SLACK = 0.1;

    private CurrentJumps() {}

    /** For how long after the row before this one the earlier current lasted, or NaN if a ramp serves. */
    public static double delayS(Trace trace, int row) {
        double seconds = trace.timeS()[row] - trace.timeS()[row - 1];
        double fromA = trace.currentA()[row - 1];
        double toA = trace.currentA()[row];
        if (seconds < LEAST_INTERVAL_S
                || Math.abs(toA - fromA) <= LEAST_JUMP * Math.max(Math.abs(fromA), Math.abs(toA))) {
            return Double.NaN;
        }
        double meanA = (trace.counterAh()[row] - trace.counterAh()[row - 1]) * Durations.HOUR_S / seconds;
        double share = (toA - meanA) / (toA - fromA);
        double offCentre = Math.abs(share - 0.5);
        return offCentre > LIKE_A_RAMP && offCentre < 0.5 + SLACK
                ? seconds * Math.max(0, Math.min(1, share))
                : Double.NaN;
    }
}

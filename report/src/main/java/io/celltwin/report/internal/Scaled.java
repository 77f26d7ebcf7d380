package io.celltwin.report.internal;

import io.celltwin.support.internal.Durations;
import java.util.Arrays;

/** Arrays in the units that charts show. */
final class Scaled {
    static final String LOSS_RATE_UNIT = "points per 1,000 h";

    private Scaled() {}

    /** The factor that puts the loss of one window in {@link #LOSS_RATE_UNIT}. */
    static double lossRate(double windowS) {
        return 100 * 1000 * Durations.HOUR_S / windowS;
    }

    static double[] by(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    static double[] percent(double[] fractions) {
        return by(100, fractions);
    }

    static double[] hours(double[] seconds) {
        return by(1 / Durations.HOUR_S, seconds);
    }
}

package io.celltwin.study.internal.report;

import io.celltwin.support.internal.Durations;
import java.util.Arrays;

/** Arrays in the units that charts show. */
final class Scaled {
    private Scaled() {}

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

package io.celltwin.fitting.internal.solver;

import io.celltwin.support.internal.Curve;

/** The ascending points of one axis of a fitted table. Tables interpolate linearly and hold their end values. */
public record Knots(double... at) {
    public int size() {
        return at.length;
    }

    /** The knot at the low end of the interval that holds {@code x}, or of the nearest interval. */
    public int interval(double x) {
        return Math.max(0, Math.min(at.length - 2, Curve.segment(at, x)));
    }

    /** As {@link #interval(double)}, and quicker if it is still the interval that was found last. */
    public int interval(double x, int last) {
        return at.length == 1 || (at[last] <= x && x < at[last + 1]) ? last : interval(x);
    }

    /** The share of the interval's upper knot in the value at {@code x}. */
    public double share(int interval, double x) {
        return at.length == 1 ? 0 : Math.min(1, Curve.weight(at, interval, x));
    }

    /** The derivative of {@link #share} with respect to {@code x}, which is 0 beyond the ends. */
    public double shareSlope(int interval, double x) {
        return x < at[0] || x > at[at.length - 1] || at.length == 1 ? 0 : 1 / (at[interval + 1] - at[interval]);
    }
}

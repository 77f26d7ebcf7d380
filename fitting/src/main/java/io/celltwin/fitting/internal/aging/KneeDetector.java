package io.celltwin.fitting.internal.aging;

import io.celltwin.fitting.internal.solver.Robust;
import java.util.Arrays;
import java.util.List;

/** Finds where a fade turns from steady or slowing into a collapse. */
final class KneeDetector {
    /** A knee is at least this many times as steep as the stretch before it. */
    private static final double STEEPER = 2;

    /** A knee costs at least this much more than the slope before it would have, continued. */
    private static final double LEAST_EXTRA_CHANGE = 0.05;

    private static final int LEAST_POINTS_AFTER = 3;

    /**
     * A knee is fitted down to this SOH. Below it a collapse levels off, which no power follows, and nobody uses the cell.
     */
    static final double LAST_USEFUL_SOH = 0.65;

    private KneeDetector() {}

    static boolean in(FadeSeries fade) {
        return pointsBefore(fade) < fade.points().size();
    }

    static FadeSeries before(FadeSeries fade) {
        return fade.head(pointsBefore(fade));
    }

    /** A fade with a knee, as far as a law should follow it. */
    static FadeSeries useful(FadeSeries fade) {
        long useful = fade.points().stream()
                .takeWhile(point -> fade.condition().soh(point.checkup()) >= LAST_USEFUL_SOH)
                .count();
        return fade.head((int) Math.max(useful, pointsBefore(fade) + 1));
    }

    /** How many of the points come before the knee: all of them if there is none. */
    private static int pointsBefore(FadeSeries fade) {
        List<FadeSeries.Point> points = fade.points();
        int best = points.size();
        double mostExtra = LEAST_EXTRA_CHANGE;
        for (int corner = 1; corner <= points.size() - LEAST_POINTS_AFTER; corner++) {
            double before = points.get(corner).change() / (age(fade, corner) - age(fade, 0));
            double after = slope(fade, corner);
            double extra = (after - before) * (age(fade, points.size() - 1) - age(fade, corner));
            if (before > 0 && after > STEEPER * before && extra > mostExtra) {
                best = corner + 1;
                mostExtra = extra;
            }
        }
        return best;
    }

    /** The median slope between neighbours from a point on, which one sudden drop does not move. */
    private static double slope(FadeSeries fade, int from) {
        List<FadeSeries.Point> points = fade.points();
        double[] slopes = new double[points.size() - 1 - from];
        for (int index = from; index < points.size() - 1; index++) {
            double span = age(fade, index + 1) - age(fade, index);
            slopes[index - from] = span > 0
                    ? (points.get(index + 1).change() - points.get(index).change()) / span
                    : 0;
        }
        return Robust.median(Arrays.stream(slopes));
    }

    private static double age(FadeSeries fade, int index) {
        return fade.points().get(index).checkup().days();
    }
}

package io.celltwin.fitting.internal.aging;

import io.celltwin.fitting.internal.solver.Robust;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where a fade turns from steady or slowing into a collapse. */
final class KneeDetector {
    /** A knee is at least this many times as steep as the stretch before it. */
    private static final double STEEPER = 2;

    /** A knee costs at least this much more than the slope before it would have, continued. */
    private static final double LEAST_EXTRA_CHANGE = 0.05;

    private static final int LEAST_POINTS_AFTER = 3;

    /** A life is cut into about this many slopes at most, since the scatter between two cycles in a row exceeds their fade. */
    private static final int MOST_SLOPES = 50;

    /**
     * A collapse that levels off, which no power follows, is fitted only down to this SOH. Nobody uses a cell below it.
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
        int corner = pointsBefore(fade) - 1;
        long above = fade.points().stream()
                .takeWhile(point -> fade.condition().soh(point.checkup()) >= LAST_USEFUL_SOH)
                .count();
        int useful = (int) Math.max(above, corner + 2);
        int last = fade.points().size() - 1;
        int middle = (useful - 1 + last) / 2;
        boolean steepens = last - useful >= LEAST_POINTS_AFTER
                && chord(fade, middle, last)
                        > Math.max(chord(fade, useful - 1, middle), chord(fade, corner, useful - 1));
        return steepens ? fade : fade.head(useful);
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

    /** The median slope from a point on, which one sudden drop does not move. */
    private static double slope(FadeSeries fade, int from) {
        int last = fade.points().size() - 1;
        int stride = Math.max(1, Math.min(last - from, last / MOST_SLOPES));
        return Robust.median(IntStream.iterate(from, index -> index + stride <= last, index -> index + stride)
                .mapToDouble(index -> chord(fade, index, index + stride)));
    }

    private static double chord(FadeSeries fade, int from, int to) {
        double span = age(fade, to) - age(fade, from);
        return span > 0
                ? (fade.points().get(to).change() - fade.points().get(from).change()) / span
                : 0;
    }

    private static double age(FadeSeries fade, int index) {
        return fade.points().get(index).checkup().days();
    }
}

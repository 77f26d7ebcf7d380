package io.celltwin.ml.internal.neural;

import java.util.stream.IntStream;

/** Picks rows where there are more than a fit, a calibration or a chart needs. */
public final class Thinning {
    private Thinning() {}

    /** The indices of at most so many of the rows, evenly spaced from the first. */
    public static IntStream evenly(int rows, int most) {
        int count = Math.min(rows, most);
        return IntStream.range(0, count).map(i -> (int) ((long) i * rows / count));
    }
}

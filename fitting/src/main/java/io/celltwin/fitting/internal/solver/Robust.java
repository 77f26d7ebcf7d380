package io.celltwin.fitting.internal.solver;

import java.util.stream.DoubleStream;

/** Summaries that a few wrong readings do not move. */
public final class Robust {
    private Robust() {}

    /** NaN if there are no values. */
    public static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}

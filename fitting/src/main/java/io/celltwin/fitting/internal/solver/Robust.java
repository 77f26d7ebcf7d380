package io.celltwin.fitting.internal.solver;

import java.util.stream.DoubleStream;
import org.hipparchus.stat.descriptive.rank.Median;

/** Summaries that a few wrong readings do not move. */
public final class Robust {
    private Robust() {}

    /** NaN if there are no values. */
    public static double median(DoubleStream values) {
        return new Median().evaluate(values.toArray());
    }
}

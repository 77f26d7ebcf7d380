package io.celltwin.datagen.internal.design;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;

/** A normal distribution cut off at four standard deviations, so that its extremes can be checked before any run. */
record TruncatedNormal(double mean, double sd) {
    private static final double REACH = 4;
    private static final double ROOT_TWO = Math.sqrt(2);

    /** The distribution of the logarithm of a log-normal quantity that has this mean and standard deviation. */
    static TruncatedNormal logOf(double mean, double sd) {
        double variance = StrictMath.log1p(sd * sd / (mean * mean));
        return new TruncatedNormal(StrictMath.log(mean) - variance / 2, Math.sqrt(variance));
    }

    /** The quantile of the standard normal distribution. */
    static double score(double probability) {
        return Math.max(-REACH, Math.min(REACH, ROOT_TWO * Erf.erfInv(2 * probability - 1)));
    }

    double at(double score) {
        return mean + sd * score;
    }

    /** The quantile function of the part between two bounds. */
    DoubleUnaryOperator truncated(double from, double to) {
        double below = probabilityBelow(from);
        double within = probabilityBelow(to) - below;
        return unit -> Math.max(from, Math.min(to, at(score(below + unit * within))));
    }

    private double probabilityBelow(double value) {
        return (1 + Erf.erf((value - mean) / (sd * ROOT_TWO))) / 2;
    }
}

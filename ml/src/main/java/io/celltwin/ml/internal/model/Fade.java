package io.celltwin.ml.internal.model;

import static io.celltwin.ml.internal.model.Invariants.require;

import org.jspecify.annotations.Nullable;

/**
 * What a delta-SOH model knows about whole lives, beside its weights.
 *
 * @param meanLossPerWindow the mean fade of the cell that it learnt from: the baseline that it has to beat
 * @param interval absent when there were too few validation runs to calibrate one
 */
public record Fade(double meanLossPerWindow, @Nullable Interval interval) {
    /** A band around the accumulated SOH that held this {@code coverage} of validation runs over their whole lives. */
    public record Interval(double coverage, double widthPerLoss) {
        /** Keeps the band from closing on a new cell. */
        private static final double LOSS_FLOOR = 0.01;

        public Interval {
            require(coverage > 0 && coverage <= 1, "the coverage is not a fraction above 0");
            require(widthPerLoss >= 0, "the width is negative");
        }

        /** What the width is proportional to: errors accumulate along with the loss. */
        public static double spread(double estimatedLoss) {
            return LOSS_FLOOR + Math.max(0, estimatedLoss);
        }

        public double halfWidth(double estimatedLoss) {
            return widthPerLoss * spread(estimatedLoss);
        }
    }
}

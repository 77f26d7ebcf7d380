package io.celltwin.ml.internal.model;

import static io.celltwin.support.internal.Invariants.require;

import io.celltwin.features.internal.Feature;
import java.util.List;
import java.util.Optional;

/**
 * Subtracts each window's delta-SOH from a running SOH, which is fed back as an input.
 *
 * @param meanDeltaSoh for each window, of the cell that the model learnt from: the baseline that it has to beat
 * @param interval absent when there were too few validation runs to calibrate one
 * @param correction present only when the study asks for a blend
 */
public record AccumulatingReadout(double meanDeltaSoh, Optional<Interval> interval, Optional<SohCorrection> correction)
        implements Readout {
    /** A prediction interval that held this {@code coverage} of the validation runs over their whole lives. */
    public record Interval(double coverage, double widthPerFade) {
        /** Keeps the interval from closing on a new cell. */
        private static final double FADE_FLOOR = 0.01;

        public Interval {
            require(coverage > 0 && coverage <= 1, "the coverage is not a fraction above 0");
            require(widthPerFade >= 0, "the width is negative");
        }

        /** What the width is proportional to: errors accumulate along with the fade. */
        public static double spread(double estimatedFade) {
            return FADE_FLOOR + Math.max(0, estimatedFade);
        }
    }

    public static AccumulatingReadout plain(double meanDeltaSoh) {
        return new AccumulatingReadout(meanDeltaSoh, Optional.empty(), Optional.empty());
    }

    public AccumulatingReadout with(SohCorrection newCorrection) {
        return new AccumulatingReadout(meanDeltaSoh, interval, Optional.of(newCorrection));
    }

    @Override
    public DeltaSohEstimator estimator(Model model, List<String> features, Arithmetic arithmetic, double start) {
        return new DeltaSohEstimator(model.head(), this, features, arithmetic, start);
    }

    @Override
    public List<Head> heads() {
        return correction.map(SohCorrection::reading).stream().toList();
    }

    @Override
    public List<Feature> feedback() {
        return List.of(DeltaSohEstimator.SOH_INPUT);
    }

    @Override
    public Optional<AccumulatingReadout> accumulating() {
        return Optional.of(this);
    }
}

package io.celltwin.ml.internal.model;

import static io.celltwin.support.internal.Invariants.require;

import io.celltwin.features.internal.EventFeature;
import io.celltwin.features.internal.Feature;
import java.util.List;
import java.util.Optional;

/**
 * Makes the model's head, which corrects an SOH by a partial charge or discharge, one source of an {@link SohTracker}.
 *
 * @param deviation predicts the standard deviation of the corrected SOH
 * @param fade predicts the delta-SOH of a whole window of use
 * @param capacityKnown whether the cell's own first capacity was given; a model's file never holds that
 */
public record TrackingReadout(
        Head deviation, Head fade, Calibration calibration, FilterTuning tuning, boolean capacityKnown)
        implements Readout {
    /**
     * What the twin says of the readings.
     *
     * @param priorVariance of the priors' errors that the head was trained to correct, in units of 2^-30
     * @param checkRate the current of the check that defines capacity, in units of 2^-16 C
     */
    public record Calibration(AgedOcv ocv, int priorVariance, int checkRate) {
        public Calibration {
            require(priorVariance > 0 && checkRate > 0, "the priors' variance or the check's current is not above 0");
        }
    }

    @Override
    public SohTracker estimator(Model model, List<String> features, Arithmetic arithmetic, double start) {
        return new SohTracker(model, this, features, arithmetic, start);
    }

    @Override
    public List<Head> heads() {
        return List.of(deviation, fade);
    }

    @Override
    public List<String> features() {
        return EventFeature.KEYS;
    }

    @Override
    public List<Feature> feedback() {
        return List.of(DeltaSohEstimator.SOH_INPUT);
    }

    @Override
    public TrackingReadout forKnownCapacity() {
        return new TrackingReadout(deviation, fade, calibration, tuning, true);
    }

    @Override
    public Optional<TrackingReadout> tracking() {
        return Optional.of(this);
    }
}

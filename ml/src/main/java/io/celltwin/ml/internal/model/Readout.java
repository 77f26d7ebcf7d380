package io.celltwin.ml.internal.model;

import io.celltwin.features.internal.Feature;
import java.util.List;
import java.util.Optional;

/** How the outputs of a model's head become estimates. */
public sealed interface Readout permits DirectReadout, AccumulatingReadout, TrackingReadout {
    /**
     * Starts on a cell.
     *
     * @param features the names of the values in each row, of which the model may use only some
     * @param start the value before the first row, for an estimate that accumulates
     */
    Estimator estimator(Model model, List<String> features, Arithmetic arithmetic, double start);

    /** The heads that it runs beside the model's own. */
    default List<Head> heads() {
        return List.of();
    }

    /** The extractor's features that the estimator reads itself. */
    default List<String> features() {
        return List.of();
    }

    /** The readout for a cell whose first capacity was measured. */
    default Readout forKnownCapacity() {
        return this;
    }

    /** This readout, if it is a filter of readings. */
    default Optional<TrackingReadout> tracking() {
        return Optional.empty();
    }

    /** The inputs that the estimator feeds back to its heads, beside the extractor's features. */
    default List<Feature> feedback() {
        return List.of();
    }

    /** The feature whose last value the head sees and predicts differences from. */
    default Optional<String> relativeTo() {
        return Optional.empty();
    }

    /** What is added to the head's output. */
    default double offset() {
        return 0;
    }

    /** This readout, if it keeps a running total. */
    default Optional<AccumulatingReadout> accumulating() {
        return Optional.empty();
    }
}

package io.celltwin.ml.internal.model;

import java.util.List;

/** Runs a model over the rows of one cell, in order. In integer arithmetic it is what the firmware does, bit for bit. */
public interface Estimator {
    /** The inputs that the coming row would take outside their training range. Ask before {@link #accept}. */
    List<String> outOfRange(int[] row);

    Estimate accept(int[] row);
}

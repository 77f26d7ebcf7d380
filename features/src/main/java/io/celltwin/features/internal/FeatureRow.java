package io.celltwin.features.internal;

import io.celltwin.traces.internal.Trace;

/**
 * The input of one estimate, and the samples that it was computed from.
 *
 * @param counts each feature at each time step, oldest step first
 * @param endS when a device would have the estimate, on the log's own clock; NaN for a row of a table
 * @param record the index in the log of the record that holds the samples, or 0 where windows run across records
 * @param first the row of {@code samples} at which the window starts
 * @param last the row at which it ends
 */
public record FeatureRow(int[] counts, double endS, int record, Trace samples, int first, int last) {
    public double firstS() {
        return samples.timeS()[first];
    }

    public double lastS() {
        return samples.timeS()[last];
    }
}

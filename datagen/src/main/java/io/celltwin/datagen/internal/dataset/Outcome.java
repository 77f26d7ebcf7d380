package io.celltwin.datagen.internal.dataset;

import io.celltwin.datagen.internal.Ending;

/**
 * What became of one run.
 *
 * @param error why it failed, or empty
 * @param traceSha256 the checksum of its trace, or empty if it has none
 */
record Outcome(Ending ending, int windows, String error, String traceSha256) {
    static Outcome failure(String error) {
        return new Outcome(new Ending("failed", 0, Double.NaN, Double.NaN), 0, error, "");
    }

    boolean failed() {
        return !error.isEmpty();
    }
}

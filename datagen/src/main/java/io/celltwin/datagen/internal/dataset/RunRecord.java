package io.celltwin.datagen.internal.dataset;

import io.celltwin.datagen.internal.RunEnd;

/**
 * What became of one run.
 *
 * @param error why it failed, or empty
 * @param traceSha256 the checksum of its trace, or empty if it has none
 */
record RunRecord(RunEnd ending, int windows, String error, String traceSha256) {
    static RunRecord failure(String error) {
        return new RunRecord(new RunEnd("failed", 0, Double.NaN, Double.NaN), 0, error, "");
    }

    boolean failed() {
        return !error.isEmpty();
    }
}

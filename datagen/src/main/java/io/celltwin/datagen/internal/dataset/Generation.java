package io.celltwin.datagen.internal.dataset;

/**
 * What a folder holds after {@link Generator#generate}.
 *
 * @param runs all of the design's, failed ones included
 * @param simulatedRuns how many of them were not there already
 * @param steps the samples of all runs
 * @param seconds how long this call took
 */
public record Generation(
        String fingerprint, int runs, int simulatedRuns, int failedRuns, long windows, long steps, double seconds) {}

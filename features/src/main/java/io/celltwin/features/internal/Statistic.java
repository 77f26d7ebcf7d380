package io.celltwin.features.internal;

/** A summary of one channel over a window, in whole counts. Every division rounds down. */
public enum Statistic {
    MEAN,
    VARIANCE,
    MIN,
    MAX,
    MEAN_ABS;

    int of(ChannelSums sums, long samples) {
        long value = switch (this) {
            case MEAN -> Math.floorDiv(sums.sum(), samples);
            case VARIANCE -> (samples * sums.sumOfSquares() - sums.sum() * sums.sum()) / (samples * samples);
            case MIN -> sums.min();
            case MAX -> sums.max();
            case MEAN_ABS -> sums.sumOfMagnitudes() / samples;
        };
        return Math.toIntExact(value);
    }
}

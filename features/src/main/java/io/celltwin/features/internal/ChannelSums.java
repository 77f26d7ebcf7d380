package io.celltwin.features.internal;

/** The running totals of one channel, from which every {@link Statistic} follows exactly. */
record ChannelSums(long sum, long sumOfSquares, long sumOfMagnitudes, int min, int max) {
    static final ChannelSums EMPTY = new ChannelSums(0, 0, 0, Short.MAX_VALUE, Short.MIN_VALUE);

    /** These totals with more counts in them: at most a window's worth, whose sum fits an int. */
    ChannelSums plus(short[] counts, int from, int to) {
        int added = 0;
        long squares = 0;
        int lowest = min;
        int highest = max;
        for (int i = from; i < to; i++) {
            int count = counts[i];
            added += count;
            squares += (long) count * count;
            // A new extreme is rare, so these branches cost half of what Math.min and Math.max would.
            if (count < lowest) {
                lowest = count;
            }
            if (count > highest) {
                highest = count;
            }
        }
        int magnitudes = lowest >= 0 || highest <= 0 ? Math.abs(added) : magnitudes(counts, from, to);
        return new ChannelSums(sum + added, sumOfSquares + squares, sumOfMagnitudes + magnitudes, lowest, highest);
    }

    private static int magnitudes(short[] counts, int from, int to) {
        int total = 0;
        for (int i = from; i < to; i++) {
            total += Math.abs(counts[i]);
        }
        return total;
    }
}

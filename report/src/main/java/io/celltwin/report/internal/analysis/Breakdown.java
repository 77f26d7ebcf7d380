package io.celltwin.report.internal.analysis;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Groups rows into bins of equal width along one condition, such as temperature. Empty bins are left out. */
public final class Breakdown {
    private static final int BINS = 8;

    private final double[] condition;
    private final int[] binOfRow;

    public Breakdown(double[] condition) {
        this.condition = condition;
        DoubleSummaryStatistics range = Arrays.stream(condition).summaryStatistics();
        double width = (range.getMax() - range.getMin()) / BINS;
        this.binOfRow = Arrays.stream(condition)
                .mapToInt(value -> width > 0 ? Math.min(BINS - 1, (int) ((value - range.getMin()) / width)) : 0)
                .toArray();
    }

    /** The mean condition in each bin. */
    public double[] centres() {
        return means(condition);
    }

    /** The mean in each bin of a value that is given for every row. */
    public double[] means(double[] values) {
        double[] sums = new double[BINS];
        int[] counts = new int[BINS];
        for (int row = 0; row < values.length; row++) {
            sums[binOfRow[row]] += values[row];
            counts[binOfRow[row]]++;
        }
        return IntStream.range(0, BINS)
                .filter(bin -> counts[bin] > 0)
                .mapToDouble(bin -> sums[bin] / counts[bin])
                .toArray();
    }
}

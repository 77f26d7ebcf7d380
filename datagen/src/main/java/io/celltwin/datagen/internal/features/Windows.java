package io.celltwin.datagen.internal.features;

import java.util.Arrays;

/**
 * The consecutive windows of one run or one measured cell.
 *
 * @param features for each window, its features in the order of {@link Feature}
 * @param startS the time of each window's start
 * @param endS the time of each window's end
 * @param soh the label at each window's start, or NaN where there is none
 * @param deltaSoh the label at the start minus that at the end, so that a loss is positive, or NaN
 */
public record Windows(int[][] features, double[] startS, double[] endS, double[] soh, double[] deltaSoh) {
    public static Windows unlabelled(int[][] features, double[] startS, double[] endS) {
        double[] unknown = new double[features.length];
        Arrays.fill(unknown, Double.NaN);
        return new Windows(features, startS, endS, unknown, unknown);
    }

    public int size() {
        return features.length;
    }
}

package io.celltwin.features.internal;

import java.util.Arrays;

/**
 * The consecutive windows of one run or one measured cell.
 *
 * @param features for each window, its features in the order of {@link WindowFeature}
 * @param startS the time of each window's start
 * @param endS the time of each window's end
 * @param soh the label at each window's start, or NaN where there is none
 * @param deltaSoh the label at the start minus that at the end, so that a loss is positive, or NaN
 */
public record RunWindows(int[][] features, double[] startS, double[] endS, double[] soh, double[] deltaSoh) {
    public static RunWindows unlabelled(int[][] features, double[] startS, double[] endS) {
        double[] unknown = new double[features.length];
        Arrays.fill(unknown, Double.NaN);
        return new RunWindows(features, startS, endS, unknown, unknown);
    }

    public int size() {
        return features.length;
    }
}

package io.celltwin.ml.internal.task;

import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.Model;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The labelled windows of one simulated run or one measured cell, in order.
 *
 * @param conditions what was drawn for a run, such as its ambient temperature
 * @param features of each window, in the order of the {@code Feature} enum
 * @param soh at the start of each window, and last at the end of the last
 * @param size the cell's first capacity over the twin's
 */
public record Life(String name, Map<String, Object> conditions, int[][] features, double[] soh, double size) {
    /** What a model makes of a life, laid out as the life's own {@code soh} and {@link #loss}. */
    public record Estimate(double[] soh, double[] loss) {}

    public int windows() {
        return features.length;
    }

    public double loss(int window) {
        return soh[window] - soh[window + 1];
    }

    public double[] losses() {
        return IntStream.range(0, windows()).mapToDouble(this::loss).toArray();
    }

    /** Runs a model from the life's first SOH. From then on it is fed only its own estimate, as on a device. */
    public Estimate follow(Model model, Arithmetic arithmetic) {
        DeltaSohEstimator tracker = model.tracker(arithmetic, soh[0]);
        Estimate estimate = new Estimate(new double[soh.length], new double[windows()]);
        estimate.soh[0] = tracker.soh();
        for (int w = 0; w < windows(); w++) {
            tracker.advance(features[w]);
            estimate.soh[w + 1] = tracker.soh();
            estimate.loss[w] = tracker.lastLoss();
        }
        return estimate;
    }

    /** The estimate of a baseline that books the same loss for every window. */
    public Estimate fadeSteadily(double lossPerWindow) {
        Estimate estimate = new Estimate(new double[soh.length], new double[windows()]);
        estimate.soh[0] = soh[0];
        for (int w = 0; w < windows(); w++) {
            estimate.soh[w + 1] = Math.max(0, Math.min(1, estimate.soh[w] - lossPerWindow));
            estimate.loss[w] = lossPerWindow;
        }
        return estimate;
    }

    /** Estimated minus true SOH at the end, in points. */
    public double driftPoints(Estimate estimate) {
        return 100 * (estimate.soh[windows()] - soh[windows()]);
    }

    /** The mean gap between estimated and true SOH over the life, in points. */
    public double meanGapPoints(Estimate estimate) {
        double sum = 0;
        for (int w = 1; w < soh.length; w++) {
            sum += Math.abs(estimate.soh[w] - soh[w]);
        }
        return 100 * sum / windows();
    }

    /** The same for a model in its integer form. */
    public double meanGapPoints(Model model) {
        return meanGapPoints(follow(model, Arithmetic.INTEGER));
    }
}

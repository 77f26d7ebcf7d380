package io.celltwin.ml.internal.neural;

import io.celltwin.ml.internal.model.Precision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One unit's weighted sum on its way to integers. A gain says how many counts of the sum make one unit of its value.
 *
 * @param weights the value that one count of each input adds
 * @param meanCounts each input's mean over the calibration rows
 * @param inputVariance the inputs' variances, in counts squared, added up
 */
record WeightedSum(double[] weights, double bias, double[] meanCounts, double inputVariance) {
    /** Room kept in the sum for the half that rounds the shift. */
    private static final double ROUNDING_ROOM = 1 << 24;

    /** A layer's units, given its inputs for each calibration row and what one count is worth in each channel. */
    static List<WeightedSum> of(Layer.Dense layer, float[][] inputs, double[] steps) {
        double[] meanCounts = new double[layer.weights().length];
        double variance = 0;
        for (int i = 0; i < meanCounts.length; i++) {
            double meanSquare = 0;
            for (float[] row : inputs) {
                double count = row[i] / steps[i % steps.length];
                meanCounts[i] += count / inputs.length;
                meanSquare += count * count / inputs.length;
            }
            variance += meanSquare - meanCounts[i] * meanCounts[i];
        }
        List<WeightedSum> units = new ArrayList<>();
        for (int unit = 0; unit < layer.bias().length; unit++) {
            double[] perCount = new double[meanCounts.length];
            for (int i = 0; i < perCount.length; i++) {
                perCount[i] = layer.weights()[i][unit] * steps[i % steps.length];
            }
            units.add(new WeightedSum(perCount, layer.bias()[unit], meanCounts, variance));
        }
        return units;
    }

    double largestWeight() {
        return Arrays.stream(weights).map(Math::abs).max().orElseThrow();
    }

    /** The largest gain at which every weight fits its width, and no input can overflow a sum that starts as given. */
    double largestGain(Precision precision, double start) {
        double largestInput = precision.largestActivation() + 1.0;
        double largestSum = Math.abs(start);
        for (double weight : weights) {
            largestSum += Math.abs(weight) * largestInput;
        }
        if (largestSum == 0) {
            return 1;
        }
        // Rounding moves a weight by up to half a count, and correcting the bias can cost as much again.
        double room = Integer.MAX_VALUE - ROUNDING_ROOM - weights.length * largestInput;
        return Math.min(precision.largestWeight() / largestWeight(), room / largestSum);
    }

    short[] rounded(double gain) {
        short[] rounded = new short[weights.length];
        for (int i = 0; i < rounded.length; i++) {
            rounded[i] = (short) Math.round(weights[i] * gain);
        }
        return rounded;
    }

    /** The bias with which the rounded weights are right on average. */
    double correctedBias(double gain) {
        short[] rounded = rounded(gain);
        double corrected = bias;
        for (int i = 0; i < rounded.length; i++) {
            corrected += (weights[i] - rounded[i] / gain) * meanCounts[i];
        }
        return corrected;
    }
}

package io.celltwin.ml.internal.neural;

import io.celltwin.ml.internal.model.Precision;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A dense layer quantised so that it needs one shift and no multiplier.
 *
 * <p>ReLU commutes with a positive factor, so each unit has a scale of its own, which the next layer's weights absorb
 * (Nagel et al., ICCV 2019, section 4.1). Each bias takes up the mean error that rounding the weights leaves (section
 * 4.2).
 *
 * @param steps what one count of each unit's activation is worth
 */
record ShiftedLayer(IntegerLayer.Dense layer, double[] steps) {
    private static final int LARGEST_SHIFT = 24;

    static ShiftedLayer of(Layer.Dense layer, float[][] inputs, double[] inputSteps, Precision precision) {
        List<WeightedSum> units = WeightedSum.of(layer, inputs, inputSteps);
        double[] ranges = ranges(layer, inputs, precision);
        int shift = IntStream.rangeClosed(0, LARGEST_SHIFT)
                .boxed()
                .min(Comparator.comparingDouble(candidate -> roundingNoise(units, ranges, candidate, precision)))
                .orElseThrow();
        short[][] weights = new short[units.size()][];
        int[] bias = new int[units.size()];
        double[] steps = new double[units.size()];
        for (int i = 0; i < bias.length; i++) {
            WeightedSum unit = units.get(i);
            double gain = gain(unit, ranges[i], shift, precision);
            weights[i] = unit.rounded(gain);
            bias[i] = Math.toIntExact(Math.round(unit.correctedBias(gain) * gain) + ((1 << shift) >> 1));
            steps[i] = (1 << shift) / gain;
        }
        return new ShiftedLayer(new IntegerLayer.Dense(weights, bias, shift, layer.activation()), steps);
    }

    /** As large as the weights, the sum and the activation all have room for. */
    private static double gain(WeightedSum unit, double range, int shift, Precision precision) {
        double fillsActivation = Math.scalb(precision.largestActivation() / range, shift);
        return Math.min(fillsActivation, unit.largestGain(precision, unit.bias()));
    }

    /** The variance that rounding adds to the units, each relative to its range, up to a constant factor. */
    private static double roundingNoise(List<WeightedSum> units, double[] ranges, int shift, Precision precision) {
        double noise = 0;
        for (int i = 0; i < ranges.length; i++) {
            double span = gain(units.get(i), ranges[i], shift, precision) * ranges[i];
            noise += (units.get(i).inputVariance() + Math.scalb(1.0, 2 * shift)) / (span * span);
        }
        return noise;
    }

    /** The largest activation that each unit must hold. Sixteen bits can spare two for inputs unlike any seen. */
    private static double[] ranges(Layer.Dense layer, float[][] inputs, Precision precision) {
        double headroom = precision.activationBits() == Short.SIZE ? 4 : 1;
        // A unit that never fires on the calibration rows still gets a range, in case it does later.
        double negativeShare = layer.activation() == Activation.RELU ? 0.125 : 1;
        Layer sums = new Layer.Dense(layer.weights(), layer.bias(), Activation.LINEAR);
        double[] ranges = new double[layer.bias().length];
        Arrays.fill(ranges, 1e-6);
        for (float[] row : inputs) {
            float[] sum = sums.apply(row);
            for (int i = 0; i < ranges.length; i++) {
                ranges[i] = Math.max(ranges[i], headroom * Math.max(sum[i], -negativeShare * sum[i]));
            }
        }
        return ranges;
    }
}

package io.celltwin.ml.internal.neural;

import io.celltwin.ml.internal.model.Precision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Post-training quantisation, one layer after another.
 *
 * <p>ReLU commutes with a positive factor, so each unit has a scale of its own, which the next layer's weights absorb
 * (Nagel et al., ICCV 2019, section 4.1). A layer then needs one shift and no multiplier. Each bias takes up the mean
 * error that rounding the weights leaves (section 4.2).
 */
final class Quantiser {
    private static final int MOST_CALIBRATION_ROWS = 2048;
    private static final int LARGEST_SHIFT = 24;

    private final Precision precision;

    /** The float network's values at the current layer, for each calibration row. */
    private float[][] values;

    /** What one count is worth in each channel of those values. */
    private double[] steps;

    Quantiser(short[][] calibration, Precision precision) {
        this.precision = precision;
        int rows = Math.min(calibration.length, MOST_CALIBRATION_ROWS);
        values = IntStream.range(0, rows)
                .mapToObj(row -> Network.values(calibration[(int) ((long) row * calibration.length / rows)]))
                .toArray(float[][]::new);
        steps = new double[] {1.0 / (precision.largestActivation() + 1)};
    }

    IntegerNetwork quantise(Network network) {
        List<IntegerLayer> layers = new ArrayList<>();
        int last = network.layers().size() - 1;
        for (Layer layer : network.layers().subList(0, last)) {
            layers.add(hidden((Layer.Dense) layer));
            values = Arrays.stream(values).map(layer::apply).toArray(float[][]::new);
        }
        // The output's bias goes into the offset, where it takes no room in the sum.
        Unit output = units((Layer.Dense) network.layers().get(last)).get(0);
        double gain = output.largestGain(precision, 0);
        short[][] weights = {output.rounded(gain)};
        layers.add(new IntegerLayer.Dense(weights, new int[1], 0, Activation.LINEAR));
        return new IntegerNetwork(precision, layers, 1 / gain, output.correctedBias(gain));
    }

    private IntegerLayer.Dense hidden(Layer.Dense layer) {
        List<Unit> units = units(layer);
        double[] ranges = ranges(layer);
        int shift = IntStream.rangeClosed(0, LARGEST_SHIFT)
                .boxed()
                .min(Comparator.comparingDouble(candidate -> roundingNoise(units, ranges, candidate)))
                .orElseThrow();
        short[][] weights = new short[units.size()][];
        int[] bias = new int[units.size()];
        steps = new double[units.size()];
        for (int i = 0; i < bias.length; i++) {
            Unit unit = units.get(i);
            double gain = gain(unit, ranges[i], shift);
            weights[i] = unit.rounded(gain);
            bias[i] = Math.toIntExact(Math.round(unit.correctedBias(gain) * gain) + ((1 << shift) >> 1));
            steps[i] = (1 << shift) / gain;
        }
        return new IntegerLayer.Dense(weights, bias, shift, layer.activation());
    }

    /** Counts of the sum per unit of value: as many as the weights, the sum and the activation all have room for. */
    private double gain(Unit unit, double range, int shift) {
        double fillsActivation = Math.scalb(precision.largestActivation() / range, shift);
        return Math.min(fillsActivation, unit.largestGain(precision, unit.bias()));
    }

    /** The variance that rounding adds to the units, each relative to its range, up to a constant factor. */
    private double roundingNoise(List<Unit> units, double[] ranges, int shift) {
        double noise = 0;
        for (int i = 0; i < ranges.length; i++) {
            double span = gain(units.get(i), ranges[i], shift) * ranges[i];
            noise += (units.get(i).inputVariance() + Math.scalb(1.0, 2 * shift)) / (span * span);
        }
        return noise;
    }

    /** The largest activation that each unit must hold. Sixteen bits can spare two for inputs unlike any seen. */
    private double[] ranges(Layer.Dense layer) {
        double headroom = precision.activationBits() == Short.SIZE ? 4 : 1;
        // A unit that never fires on the calibration rows still gets a range, in case it does later.
        double negativeShare = layer.activation() == Activation.RELU ? 0.125 : 1;
        Layer sums = new Layer.Dense(layer.weights(), layer.bias(), Activation.LINEAR);
        double[] ranges = new double[layer.bias().length];
        Arrays.fill(ranges, 1e-6);
        for (float[] row : values) {
            float[] sum = sums.apply(row);
            for (int i = 0; i < ranges.length; i++) {
                ranges[i] = Math.max(ranges[i], headroom * Math.max(sum[i], -negativeShare * sum[i]));
            }
        }
        return ranges;
    }

    private List<Unit> units(Layer.Dense layer) {
        int inputs = layer.weights().length;
        double[] meanCounts = new double[inputs];
        double variance = 0;
        for (int i = 0; i < inputs; i++) {
            double squares = 0;
            for (float[] row : values) {
                double count = row[i] / step(i);
                meanCounts[i] += count / values.length;
                squares += count * count / values.length;
            }
            variance += squares - meanCounts[i] * meanCounts[i];
        }
        List<Unit> units = new ArrayList<>();
        for (int unit = 0; unit < layer.bias().length; unit++) {
            double[] perCount = new double[inputs];
            for (int i = 0; i < inputs; i++) {
                perCount[i] = layer.weights()[i][unit] * step(i);
            }
            units.add(new Unit(perCount, layer.bias()[unit], meanCounts, variance));
        }
        return units;
    }

    private double step(int input) {
        return steps[input % steps.length];
    }
}

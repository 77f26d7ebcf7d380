package io.celltwin.ml.internal.neural;

import io.celltwin.ml.internal.model.Precision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Post-training quantisation, one layer after another, each calibrated on what the float network feeds it. */
final class Quantiser {
    private static final int MOST_CALIBRATION_ROWS = 2048;

    /** Each row of a long sequence holds many windows, so fewer rows do. */
    private static final int MOST_CALIBRATION_WINDOWS = 8192;

    private final Precision precision;

    /** The float network's values at the current layer, for each calibration row. */
    private float[][] values;

    /** What one count is worth in each channel of those values. */
    private double[] steps;

    Quantiser(short[][] calibration, Precision precision) {
        this.precision = precision;
        values = Thinning.evenly(calibration.length, MOST_CALIBRATION_ROWS)
                .mapToObj(row -> Network.values(calibration[row]))
                .toArray(float[][]::new);
        steps = fractionSteps();
    }

    IntegerNetwork quantise(Network network) {
        List<IntegerLayer> layers = new ArrayList<>();
        int last = network.layers().size() - 1;
        for (Layer layer : network.layers().subList(0, last)) {
            layers.add(hidden(layer));
            values = Arrays.stream(values).map(layer::apply).toArray(float[][]::new);
        }
        // The output's bias goes into the offset, where it takes no room in the sum.
        WeightedSum output = WeightedSum.of((Layer.Dense) network.layers().get(last), values, steps)
                .get(0);
        double gain = output.largestGain(precision, 0);
        short[][] weights = {output.rounded(gain)};
        layers.add(new IntegerLayer.Dense(weights, new int[1], 0, Activation.LINEAR));
        return new IntegerNetwork(precision, layers, 1 / gain, output.correctedBias(gain));
    }

    private IntegerLayer hidden(Layer layer) {
        if (layer instanceof Layer.Dense dense) {
            return dense(dense, values);
        } else if (layer instanceof Layer.Convolution convolution) {
            return new IntegerLayer.Convolution(
                    convolution.windows(), dense(convolution.kernel(), windows(convolution.windows())));
        } else if (layer instanceof Layer.MaxPool pool) {
            return new IntegerLayer.MaxPool(pool.input(), pool.width());
        }
        IntegerLayer gated = gated(layer);
        steps = fractionSteps();
        return gated;
    }

    private IntegerLayer.Dense dense(Layer.Dense layer, float[][] inputs) {
        ShiftedLayer shifted = ShiftedLayer.of(layer, inputs, steps, precision);
        steps = shifted.steps();
        return shifted.layer();
    }

    private IntegerLayer gated(Layer layer) {
        if (layer instanceof Layer.Ternary ternary) {
            Gates kernel = gates(WeightedSum.of(ternary.kernel(), values, steps), true);
            return new IntegerLayer.Ternary(kernel.projection(), kernel.bias(), ternary.activationBits());
        } else if (layer instanceof Layer.Lstm lstm) {
            boolean ternary = lstm.activationBits() != Layer.UNROUNDED;
            Gates kernel = gates(unitsPerStep(lstm.kernel(), lstm.steps()), ternary);
            return new IntegerLayer.Lstm(
                    lstm.steps(),
                    kernel.projection(),
                    ofState(lstm.recurrent(), ternary),
                    kernel.bias(),
                    lstm.everyStep(),
                    ternary ? lstm.activationBits() : Short.SIZE);
        }
        Layer.Gru gru = (Layer.Gru) layer;
        Gates kernel = gates(unitsPerStep(gru.kernel(), gru.steps()), false);
        return new IntegerLayer.Gru(
                gru.steps(),
                kernel.projection(),
                ofState(gru.recurrent(), false),
                ofState(gru.candidate(), false),
                kernel.bias(),
                gru.everyStep());
    }

    private record Gates(Projection projection, int[] bias) {}

    /** All the units share one gain: the largest that each has room for, or that which makes ternary weights 1. */
    private Gates gates(List<WeightedSum> units, boolean ternary) {
        double largestWeight =
                units.stream().mapToDouble(WeightedSum::largestWeight).max().orElseThrow();
        double gain = largestWeight == 0
                ? 1
                : ternary
                        ? 1 / largestWeight
                        : units.stream()
                                .filter(unit -> unit.largestWeight() > 0)
                                .mapToDouble(unit -> unit.largestGain(precision, 0))
                                .min()
                                .orElseThrow();
        short[][] weights = units.stream().map(unit -> unit.rounded(gain)).toArray(short[][]::new);
        int[] bias = units.stream()
                .mapToLong(unit -> Math.round(Math.scalb(unit.correctedBias(gain), FixedPoint.SUM_BITS)))
                .mapToInt(value -> FixedPoint.clamp(value, -Projection.LARGEST_RESULT, Projection.LARGEST_RESULT))
                .toArray();
        return new Gates(Projection.of(weights, 1 / gain), bias);
    }

    private Projection ofState(float[][] weights, boolean ternary) {
        Layer.Dense unbiased = new Layer.Dense(weights, new float[weights[0].length], Activation.LINEAR);
        return gates(WeightedSum.of(unbiased, new float[1][weights.length], fractionSteps()), ternary)
                .projection();
    }

    private List<WeightedSum> unitsPerStep(Layer.Dense kernel, int sequenceSteps) {
        Sliding single = new Sliding(new TensorShape(sequenceSteps, kernel.weights().length), 1, false);
        return WeightedSum.of(kernel, windows(single), steps);
    }

    private float[][] windows(Sliding sliding) {
        List<float[]> windows = new ArrayList<>();
        Thinning.evenly(values.length, Math.max(1, MOST_CALIBRATION_WINDOWS / sliding.count()))
                .forEach(row -> {
                    for (int position = 0; position < sliding.count(); position++) {
                        float[] window = new float[sliding.size()];
                        sliding.gather(values[row], position, window);
                        windows.add(window);
                    }
                });
        return windows.toArray(float[][]::new);
    }

    /** Inputs and gated states both lie between -1 and 1. */
    private double[] fractionSteps() {
        return new double[] {1.0 / (precision.largestActivation() + 1)};
    }
}

package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.Network;
import io.celltwin.ml.internal.neural.TensorShape;
import java.util.Arrays;
import java.util.List;

/** Z-score standardisation: gives each input channel and the target zero mean and unit variance for training, and undoes that afterwards. */
final class Standardisation {
    private final Moments[] channels;
    private final Moments target;

    private record Moments(double mean, double deviation) {
        static Moments of(double[] values) {
            double mean = Arrays.stream(values).average().orElseThrow();
            double squares = Arrays.stream(values)
                    .map(value -> (value - mean) * (value - mean))
                    .sum();
            return new Moments(mean, Math.sqrt(squares / values.length));
        }

        /** Zero for a constant, about which nothing can be learned. */
        double gain() {
            return deviation > 0 ? 1 / deviation : 0;
        }

        float standardise(double value) {
            return (float) ((value - mean) * gain());
        }
    }

    Standardisation(Examples examples, Architecture architecture) {
        TensorShape shape = architecture.input();
        target = Moments.of(examples.targets());
        channels = new Moments[shape.channels()];
        double[] values = new double[examples.size() * shape.steps()];
        for (int channel = 0; channel < channels.length; channel++) {
            int next = 0;
            for (short[] row : examples.inputs()) {
                for (int i = channel; i < row.length; i += channels.length) {
                    values[next++] = row[i] * Network.INPUT_STEP;
                }
            }
            channels[channel] = Moments.of(values);
        }
        if (architecture.activationBits() != Layer.UNROUNDED) {
            // Ternary weights stay ternary only if the same factor is folded into all of them.
            double common = Arrays.stream(channels)
                    .mapToDouble(Moments::deviation)
                    .average()
                    .orElseThrow();
            Arrays.setAll(channels, channel -> new Moments(channels[channel].mean(), common));
        }
    }

    float[] inputs(short[] counts) {
        float[] values = Network.values(counts);
        for (int i = 0; i < values.length; i++) {
            values[i] = channels[i % channels.length].standardise(values[i]);
        }
        return values;
    }

    float target(double value) {
        return target.standardise(value);
    }

    /** The network that does on plain inputs and targets what the layers do on standardised ones. Alters the layers. */
    Network fold(List<Layer> layers) {
        Layer.Dense first = ((Layer.Weighted) layers.get(0)).kernel();
        foldInputs(first.weights(), first.bias());
        Layer.Dense last = (Layer.Dense) layers.get(layers.size() - 1);
        for (float[] row : last.weights()) {
            row[0] = (float) (row[0] * target.deviation());
        }
        last.bias()[0] = (float) (last.bias()[0] * target.deviation() + target.mean());
        return new Network(layers);
    }

    private void foldInputs(float[][] weights, float[] bias) {
        for (int unit = 0; unit < bias.length; unit++) {
            double sum = bias[unit];
            for (int i = 0; i < weights.length; i++) {
                Moments channel = channels[i % channels.length];
                weights[i][unit] = (float) (weights[i][unit] * channel.gain());
                sum -= weights[i][unit] * channel.mean();
            }
            bias[unit] = (float) sum;
        }
    }
}

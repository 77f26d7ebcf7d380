package io.celltwin.ml.internal.neural;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Rows of input counts, each with its target and its weight in the loss. Only the weights' ratios matter. */
public record Examples(short[][] inputs, double[] targets, double[] weights) {
    public Examples {
        if (inputs.length == 0 || targets.length != inputs.length || weights.length != inputs.length) {
            throw new IllegalArgumentException("Examples need one or more rows, each with a target and a weight");
        }
    }

    /** Rows of equal weight. */
    public Examples(short[][] inputs, double[] targets) {
        this(
                inputs,
                targets,
                DoubleStream.generate(() -> 1).limit(targets.length).toArray());
    }

    int size() {
        return inputs.length;
    }

    double meanSquaredError(Network network) {
        double sum = 0;
        for (int row = 0; row < inputs.length; row++) {
            double error = network.predict(inputs[row]) - targets[row];
            sum += weights[row] * error * error;
        }
        return sum / Arrays.stream(weights).sum();
    }
}

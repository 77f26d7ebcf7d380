package io.celltwin.ml.internal.neural;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows of input counts, each with its target.
 *
 * @param channels the values in one time step; all of a row, unless it is a sequence
 * @param validation other rows, by which a fit may decide when to stop
 */
public record Examples(
        short[][] inputs,
        double[] targets,
        int channels,
        @Nullable Examples validation) {
    public Examples {
        if (inputs.length == 0 || targets.length != inputs.length) {
            throw new IllegalArgumentException("Examples need one or more rows, each with a target ");
        }
    }

    public Examples(short[][] inputs, double[] targets) {
        this(inputs, targets, inputs.length == 0 ? 0 : inputs[0].length, null);
    }

    public Examples inStepsOf(int values) {
        return new Examples(inputs, targets, values, validation);
    }

    public Examples validatedBy(Examples others) {
        return new Examples(inputs, targets, channels, others);
    }

    public int size() {
        return inputs.length;
    }

    /** At most this many rows, evenly spaced. */
    public Examples thinned(int rows) {
        int[] kept = Thinning.evenly(size(), rows).toArray();
        return new Examples(
                Arrays.stream(kept).mapToObj(i -> inputs[i]).toArray(short[][]::new),
                Arrays.stream(kept).mapToDouble(i -> targets[i]).toArray(),
                channels,
                validation);
    }

    public double meanSquaredError(Network network) {
        double sum = 0;
        for (int row = 0; row < inputs.length; row++) {
            double error = network.predict(inputs[row]) - targets[row];
            sum += error * error;
        }
        return sum / inputs.length;
    }
}

package io.celltwin.ml.internal.neural;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The learned map y = x W + b over a batch of rows, from which every trainable layer is built. */
final class Affine {
    private final Parameter weights;
    private final Parameter bias;
    private final float[][] transposed;
    private final RowSum rowSum;

    /** Starts from the uniform weights of Glorot and Bengio (AISTATS 2010, equation 16), as Keras does. */
    Affine(int inputs, int units, int mostRows, SplittableRandom random) {
        weights = new Parameter(inputs, units);
        bias = new Parameter(1, units);
        transposed = new float[units][inputs];
        rowSum = new RowSum(Math.max(mostRows, Math.max(inputs, units)));
        double limit = Math.sqrt(6.0 / (inputs + units));
        for (float[] row : weights.values) {
            for (int unit = 0; unit < units; unit++) {
                row[unit] = (float) (limit * (2 * random.nextDouble() - 1));
            }
        }
    }

    List<Parameter> parameters() {
        return List.of(weights, bias);
    }

    void forward(float[][] inputs, float[][] outputs, int rows) {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(bias.values[0], 0, outputs[row], 0, outputs[row].length);
            rowSum.add(inputs[row], weights.values, outputs[row]);
        }
    }

    /** Adds these rows' share to the gradients of the weights and the bias. */
    void accumulate(float[][] inputs, float[][] outputGradient, int rows) {
        for (int input = 0; input < weights.gradient.length; input++) {
            rowSum.addByColumn(inputs, input, outputGradient, rows, weights.gradient[input]);
        }
        for (int row = 0; row < rows; row++) {
            RowSum.addOne(1, outputGradient[row], bias.gradient[0]);
        }
    }

    /** Must be called between a change of the weights and {@link #backward}. */
    void transpose() {
        for (int input = 0; input < weights.values.length; input++) {
            float[] row = weights.values[input];
            for (int unit = 0; unit < row.length; unit++) {
                transposed[unit][input] = row[unit];
            }
        }
    }

    void backward(float[][] outputGradient, float[][] inputGradient, int rows) {
        for (int row = 0; row < rows; row++) {
            Arrays.fill(inputGradient[row], 0);
            rowSum.add(outputGradient[row], transposed, inputGradient[row]);
        }
    }

    /** A copy of the map as it stands. */
    Layer.Dense freeze(Activation activation) {
        float[][] copy = Arrays.stream(weights.values).map(float[]::clone).toArray(float[][]::new);
        return new Layer.Dense(copy, bias.values[0].clone(), activation);
    }
}

package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.RowSum;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The learned map y = x W + b over the first rows of a batch. */
final class Affine {
    private final Matrix matrix;
    private final TrainableMatrix bias;

    Affine(int inputs, int units, int mostRows, boolean ternary, SplittableRandom random) {
        matrix = new Matrix(inputs, units, mostRows, ternary, random);
        bias = new TrainableMatrix(1, units);
    }

    List<TrainableMatrix> parameters() {
        return List.of(matrix.parameter(), bias);
    }

    void startBias(int from, int to, float value) {
        Arrays.fill(bias.values[0], from, to, value);
    }

    void forward(float[][] inputs, float[][] sums, int rows) {
        matrix.prepareForward();
        for (int row = 0; row < rows; row++) {
            System.arraycopy(bias.values[0], 0, sums[row], 0, sums[row].length);
            matrix.addProduct(inputs[row], sums[row]);
        }
    }

    /** Adds to the gradients of the weights and the bias, and sets the gradient by the inputs if that is wanted. */
    void backward(float[][] inputs, float[][] sumGradient, float @Nullable [][] inputGradient, int rows) {
        matrix.accumulate(inputs, sumGradient, rows);
        for (int row = 0; row < rows; row++) {
            RowSum.addOne(1, sumGradient[row], bias.gradient[0]);
        }
        if (inputGradient != null) {
            matrix.prepareBackward();
            for (int row = 0; row < rows; row++) {
                Arrays.fill(inputGradient[row], 0);
                matrix.addInputGradient(sumGradient[row], inputGradient[row]);
            }
        }
    }

    /** A copy of the map as it stands. */
    Layer.Dense freeze(Activation activation) {
        return new Layer.Dense(matrix.freeze(), bias.values[0].clone(), activation);
    }
}

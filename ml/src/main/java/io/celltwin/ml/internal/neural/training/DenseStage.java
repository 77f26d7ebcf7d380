package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.Activations;
import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.TensorShape;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A fully connected layer in training; with activation bits, a ternary one. */
final class DenseStage implements Stage {
    private final Affine affine;
    private final Activation activation;
    private final int activationBits;
    private final float[][] outputs;

    /** Straight-through estimator: the gradient is taken at these outputs, before rounding. */
    private final float[][] unrounded;

    DenseStage(
            TensorShape input,
            int units,
            Activation activation,
            int activationBits,
            int batch,
            SplittableRandom random) {
        this.activation = activation;
        this.activationBits = activationBits;
        affine = new Affine(input.size(), units, batch, ternary(), random);
        outputs = new float[batch][units];
        unrounded = ternary() ? new float[batch][units] : outputs;
    }

    @Override
    public TensorShape output() {
        return new TensorShape(1, outputs[0].length);
    }

    @Override
    public List<TrainableMatrix> parameters() {
        return affine.parameters();
    }

    @Override
    public float[][] forward(float[][] inputs, int rows) {
        affine.forward(inputs, unrounded, rows);
        for (int row = 0; row < rows; row++) {
            activation.apply(unrounded[row]);
            if (ternary()) {
                System.arraycopy(unrounded[row], 0, outputs[row], 0, outputs[row].length);
                Activations.round(outputs[row], activationBits);
            }
        }
        return outputs;
    }

    @Override
    public void backward(float[][] inputs, float[][] outputGradient, float @Nullable [][] inputGradient, int rows) {
        for (int row = 0; row < rows; row++) {
            activation.backward(unrounded[row], outputGradient[row]);
            if (ternary()) {
                stopWhereSaturated(unrounded[row], outputGradient[row]);
            }
        }
        affine.backward(inputs, outputGradient, inputGradient, rows);
    }

    @Override
    public void freeze(List<Layer> layers) {
        Layer.Dense dense = affine.freeze(activation);
        layers.add(ternary() ? new Layer.Ternary(dense, activationBits) : dense);
    }

    private boolean ternary() {
        return activationBits != Layer.UNROUNDED;
    }

    private static void stopWhereSaturated(float[] activations, float[] gradient) {
        for (int i = 0; i < activations.length; i++) {
            if (activations[i] >= 1) {
                gradient[i] = 0;
            }
        }
    }
}

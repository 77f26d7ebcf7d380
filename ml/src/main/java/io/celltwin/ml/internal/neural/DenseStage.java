package io.celltwin.ml.internal.neural;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A fully connected layer in training. */
final class DenseStage implements Stage {
    private final Affine affine;
    private final Activation activation;
    private final float[][] outputs;

    DenseStage(Shape input, int units, Activation activation, int batch, SplittableRandom random) {
        this.affine = new Affine(input.size(), units, batch, random);
        this.activation = activation;
        this.outputs = new float[batch][units];
    }

    @Override
    public Shape output() {
        return new Shape(1, outputs[0].length);
    }

    @Override
    public List<Parameter> parameters() {
        return affine.parameters();
    }

    @Override
    public float[][] forward(float[][] inputs, int rows) {
        affine.forward(inputs, outputs, rows);
        for (int row = 0; row < rows; row++) {
            activation.apply(outputs[row]);
        }
        return outputs;
    }

    @Override
    public void backward(float[][] inputs, float[][] outputGradient, float @Nullable [][] inputGradient, int rows) {
        for (int row = 0; row < rows; row++) {
            activation.backward(outputs[row], outputGradient[row]);
        }
        affine.accumulate(inputs, outputGradient, rows);
        if (inputGradient != null) {
            affine.transpose();
            affine.backward(outputGradient, inputGradient, rows);
        }
    }

    @Override
    public void freeze(List<Layer> layers) {
        layers.add(affine.freeze(activation));
    }
}

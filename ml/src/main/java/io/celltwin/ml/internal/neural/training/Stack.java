package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.TensorShape;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The stages of one network in training, joined end to end, and optimised by Adam. */
final class Stack implements Learner {
    private final List<Stage> stages = new ArrayList<>();
    private final List<TrainableMatrix> parameters = new ArrayList<>();
    private final float[][][] inputs;
    private final float[][][] gradients;
    private double beta1Power = 1;
    private double beta2Power = 1;

    Stack(Architecture architecture, int batch, SplittableRandom random) {
        TensorShape shape = architecture.input();
        for (Architecture.Hidden hidden : architecture.hidden()) {
            Stage stage = stage(hidden, shape, architecture.activationBits(), batch, random);
            stages.add(stage);
            shape = stage.output();
        }
        stages.add(new DenseStage(shape, 1, Activation.LINEAR, Layer.UNROUNDED, batch, random));
        stages.forEach(stage -> parameters.addAll(stage.parameters()));
        inputs = new float[stages.size()][][];
        gradients = stages.stream()
                .map(stage -> new float[batch][stage.output().size()])
                .toArray(float[][][]::new);
    }

    private static Stage stage(
            Architecture.Hidden hidden, TensorShape input, int activationBits, int batch, SplittableRandom random) {
        if (hidden instanceof Architecture.Dense dense) {
            return new DenseStage(input, dense.units(), Activation.RELU, activationBits, batch, random);
        } else if (hidden instanceof Architecture.Convolution convolution) {
            return new ConvolutionStage(input, convolution, batch, random);
        } else if (hidden instanceof Architecture.MaxPool pool) {
            return new MaxPoolStage(input, pool.width(), batch);
        } else if (hidden instanceof Architecture.Dropout dropout) {
            return new DropoutStage(input, dropout.rate(), batch, random);
        } else if (hidden instanceof Architecture.Lstm lstm) {
            return new LstmStage(input, lstm, activationBits, batch, random);
        }
        return new GruStage(input, (Architecture.Gru) hidden, batch, random);
    }

    List<TrainableMatrix> parameters() {
        return parameters;
    }

    /** Adds the gradient of a batch's mean squared error to the parameters, and returns that error. */
    double backpropagate(float[][] batch, float[] targets, int rows) {
        float[][] values = batch;
        for (int i = 0; i < stages.size(); i++) {
            inputs[i] = values;
            values = stages.get(i).forward(values, rows);
        }
        double loss = 0;
        for (int row = 0; row < rows; row++) {
            float error = values[row][0] - targets[row];
            loss += (double) error * error / rows;
            gradients[stages.size() - 1][row][0] = 2 * error / rows;
        }
        for (int i = stages.size() - 1; i >= 0; i--) {
            stages.get(i).backward(inputs[i], gradients[i], i == 0 ? null : gradients[i - 1], rows);
        }
        return loss;
    }

    @Override
    public void step(float[][] batch, float[] targets, int rows, double learningRate) {
        backpropagate(batch, targets, rows);
        beta1Power *= TrainableMatrix.BETA_1;
        beta2Power *= TrainableMatrix.BETA_2;
        float size = (float) (learningRate * Math.sqrt(1 - beta2Power) / (1 - beta1Power));
        for (TrainableMatrix parameter : parameters) {
            parameter.step(size);
        }
    }

    @Override
    public List<Layer> freeze() {
        List<Layer> layers = new ArrayList<>();
        stages.forEach(stage -> stage.freeze(layers));
        return layers;
    }
}

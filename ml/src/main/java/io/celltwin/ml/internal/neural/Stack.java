package io.celltwin.ml.internal.neural;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The stages of one network in training, joined end to end. */
final class Stack {
    private final List<Stage> stages = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final float[][][] inputs;
    private final float[][][] gradients;

    Stack(Architecture architecture, int batch, SplittableRandom random) {
        Shape shape = architecture.input();
        for (Architecture.Hidden hidden : architecture.hidden()) {
            Stage stage = new DenseStage(shape, ((Architecture.Dense) hidden).units(), Activation.RELU, batch, random);
            stages.add(stage);
            shape = stage.output();
        }
        stages.add(new DenseStage(shape, 1, Activation.LINEAR, batch, random));
        stages.forEach(stage -> parameters.addAll(stage.parameters()));
        inputs = new float[stages.size()][][];
        gradients = stages.stream()
                .map(stage -> new float[batch][stage.output().size()])
                .toArray(float[][][]::new);
    }

    List<Parameter> parameters() {
        return parameters;
    }

    /** Adds the gradient of a batch's weighted mean squared error to the parameters, and returns that error. */
    double backpropagate(float[][] batch, float[] targets, float[] weights, int rows) {
        float[][] values = batch;
        for (int i = 0; i < stages.size(); i++) {
            inputs[i] = values;
            values = stages.get(i).forward(values, rows);
        }
        double loss = 0;
        for (int row = 0; row < rows; row++) {
            float error = values[row][0] - targets[row];
            loss += (double) weights[row] * error * error / rows;
            gradients[stages.size() - 1][row][0] = 2 * weights[row] * error / rows;
        }
        for (int i = stages.size() - 1; i >= 0; i--) {
            stages.get(i).backward(inputs[i], gradients[i], i == 0 ? null : gradients[i - 1], rows);
        }
        return loss;
    }

    /** A copy of the layers as they stand. */
    List<Layer> freeze() {
        List<Layer> layers = new ArrayList<>();
        stages.forEach(stage -> stage.freeze(layers));
        return layers;
    }
}

package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.TensorShape;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Max pooling in training. */
final class MaxPoolStage implements Stage {
    private final Layer.MaxPool layer;
    private final float[][] outputs;

    /** Which input each output came from. */
    private final int[][] sources;

    MaxPoolStage(TensorShape input, int width, int batch) {
        layer = new Layer.MaxPool(input, width);
        outputs = new float[batch][layer.outputSize()];
        sources = new int[batch][outputs[0].length];
    }

    @Override
    public TensorShape output() {
        return new TensorShape(
                layer.input().steps() / layer.width(), layer.input().channels());
    }

    @Override
    public float[][] forward(float[][] inputs, int rows) {
        int channels = layer.input().channels();
        int span = layer.width() * channels;
        for (int row = 0; row < rows; row++) {
            float[] input = inputs[row];
            int next = 0;
            for (int start = 0; start + span <= input.length; start += span) {
                for (int first = start; first < start + channels; first++) {
                    int largest = first;
                    for (int i = first + channels; i < start + span; i += channels) {
                        largest = input[i] > input[largest] ? i : largest;
                    }
                    sources[row][next] = largest;
                    outputs[row][next++] = input[largest];
                }
            }
        }
        return outputs;
    }

    @Override
    public void backward(float[][] inputs, float[][] outputGradient, float @Nullable [][] inputGradient, int rows) {
        for (int row = 0; inputGradient != null && row < rows; row++) {
            Arrays.fill(inputGradient[row], 0);
            for (int i = 0; i < sources[row].length; i++) {
                inputGradient[row][sources[row][i]] = outputGradient[row][i];
            }
        }
    }

    @Override
    public void freeze(List<Layer> layers) {
        layers.add(layer);
    }
}

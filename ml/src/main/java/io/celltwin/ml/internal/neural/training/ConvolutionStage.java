package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Activation;
import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.Sliding;
import io.celltwin.ml.internal.neural.TensorShape;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A one-dimensional convolution with ReLU in training, with or without batch normalisation between the two. */
final class ConvolutionStage implements Stage {
    private final Sliding windows;
    private final SlidingAffine kernel;
    private final Optional<BatchNormalisation> normalisation;
    private final int filters;
    private final float[][] outputs;

    ConvolutionStage(TensorShape input, Architecture.Convolution layer, int batch, SplittableRandom random) {
        filters = layer.filters();
        windows = new Sliding(input, layer.width(), layer.padded());
        kernel = new SlidingAffine(windows, filters, batch, false, random);
        normalisation = layer.normalised()
                ? Optional.of(new BatchNormalisation(filters, batch * windows.count()))
                : Optional.empty();
        outputs = new float[batch][windows.count() * filters];
    }

    @Override
    public TensorShape output() {
        return new TensorShape(windows.count(), filters);
    }

    @Override
    public List<TrainableMatrix> parameters() {
        return Stream.concat(
                        kernel.affine.parameters().stream(),
                        normalisation.stream().map(BatchNormalisation::parameter))
                .toList();
    }

    @Override
    public float[][] forward(float[][] inputs, int rows) {
        int count = windows.count();
        kernel.forward(inputs, rows);
        normalisation.ifPresent(step -> step.forward(kernel.sums, rows * count));
        for (int i = 0; i < rows * count; i++) {
            Activation.RELU.apply(kernel.sums[i]);
            System.arraycopy(kernel.sums[i], 0, outputs[i / count], i % count * filters, filters);
        }
        return outputs;
    }

    @Override
    public void backward(float[][] inputs, float[][] outputGradient, float @Nullable [][] inputGradient, int rows) {
        int count = windows.count();
        for (int i = 0; i < rows * count; i++) {
            System.arraycopy(outputGradient[i / count], i % count * filters, kernel.sumGradient[i], 0, filters);
            Activation.RELU.backward(kernel.sums[i], kernel.sumGradient[i]);
        }
        normalisation.ifPresent(step -> step.backward(kernel.sumGradient, rows * count));
        kernel.backward(inputGradient, rows);
    }

    @Override
    public void freeze(List<Layer> layers) {
        Layer.Dense dense = kernel.affine.freeze(Activation.RELU);
        normalisation.ifPresent(step -> step.foldInto(dense));
        layers.add(new Layer.Convolution(windows, dense));
    }
}

package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Layer;
import io.celltwin.ml.internal.neural.TensorShape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A layer while it is being trained. It owns its buffers, so it serves one thread. */
interface Stage {
    TensorShape output();

    default List<TrainableMatrix> parameters() {
        return List.of();
    }

    /** The outputs for the first rows of a batch. They stay valid until the next call. */
    float[][] forward(float[][] inputs, int rows);

    /**
     * Adds to the parameters' gradients for the last batch.
     *
     * @param outputGradient the loss's gradient by the outputs, which may be overwritten
     * @param inputGradient receives the gradient by the inputs, unless nothing before this stage learns
     */
    void backward(float[][] inputs, float[][] outputGradient, float @Nullable [][] inputGradient, int rows);

    /** Appends what this stage does at inference to the layers before it. */
    void freeze(List<Layer> layers);
}

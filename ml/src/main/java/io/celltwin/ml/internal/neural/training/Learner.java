package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Layer;
import java.util.List;

/** A network's weights and their optimiser, which the {@link Trainer} feeds with standardised batches. */
interface Learner {
    /** One gradient step on the mean squared error of a batch's first rows. */
    void step(float[][] batch, float[] targets, int rows, double learningRate);

    /** A copy of the layers as they stand. */
    List<Layer> freeze();
}

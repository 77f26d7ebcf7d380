package io.celltwin.ml.internal.neural;

import static io.celltwin.support.internal.Invariants.require;

/** The size of what passes between two layers. A plain vector has one step. */
public record TensorShape(int steps, int channels) {
    public TensorShape {
        require(
                steps >= 1 && channels >= 1 && (long) steps * channels <= Integer.MAX_VALUE,
                "the steps or the channels are out of range");
    }

    public int size() {
        return steps * channels;
    }
}

package io.celltwin.ml.internal.neural;

/** The size of what passes between two layers. A plain vector has one step. */
public record Shape(int steps, int channels) {
    public int size() {
        return steps * channels;
    }
}

package io.celltwin.ml.internal.neural;

/**
 * The windows of {@code width} steps that a convolution sees. When {@code padded}, there is one for every step, and the
 * first and last steps repeat to fill those at the ends. Unlike zeros, that padding survives a change of scale.
 */
public record Sliding(TensorShape input, int width, boolean padded) {
    public Sliding {
        if (width < 1 || width > input.steps()) {
            throw new IllegalArgumentException("a convolution's kernel does not fit its input");
        }
    }

    public int count() {
        return padded ? input.steps() : input.steps() - width + 1;
    }

    /** How many steps the first window starts before the sequence. */
    public int lead() {
        return padded ? (width - 1) / 2 : 0;
    }

    /** The values in one window. */
    public int size() {
        return width * input.channels();
    }

    /** Where in the sequence one step of one window starts. */
    public int start(int position, int step) {
        return Math.max(0, Math.min(input.steps() - 1, position - lead() + step)) * input.channels();
    }

    public void gather(float[] sequence, int position, float[] window) {
        for (int step = 0; step < width; step++) {
            System.arraycopy(sequence, start(position, step), window, step * input.channels(), input.channels());
        }
    }

    void gather(short[] sequence, int position, short[] window) {
        for (int step = 0; step < width; step++) {
            System.arraycopy(sequence, start(position, step), window, step * input.channels(), input.channels());
        }
    }
}

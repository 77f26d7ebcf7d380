package io.celltwin.ml.internal.neural;

/** The bounded activations of float networks, applied in place to part of an array. */
public final class Activations {
    /** Where the approximation of tanh reaches 1. */
    private static final float LIMIT = 6.29f;

    private Activations() {}

    public static void tanh(float[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] = Math.max(-LIMIT, Math.min(LIMIT, values[i]));
        }
        // Lambert's continued fraction, cut off at the ninth term, is within 1e-5. Unlike Math.tanh it vectorises, and
        // its bits are the same everywhere.
        for (int i = from; i < to; i++) {
            float x = values[i];
            float s = x * x;
            values[i] = x
                    * (34_459_424f + s * (4_729_725f + s * (135_135f + s * (990f + s))))
                    / (34_459_424f + s * (16_216_200f + s * (945_945f + s * (13_860f + s * 45f))));
        }
    }

    /** The logistic function of the first values and tanh of the rest, as a recurrent layer's gates need. */
    public static void gates(float[] values, int logistic) {
        for (int i = 0; i < logistic; i++) {
            values[i] *= 0.5f;
        }
        tanh(values, 0, values.length);
        for (int i = 0; i < logistic; i++) {
            values[i] = 0.5f * values[i] + 0.5f;
        }
    }

    /** Turns the gradient by the results of {@link #gates} into the gradient by their sums. */
    public static void gatesBackward(float[] gates, int logistic, float[] gradient) {
        for (int i = 0; i < logistic; i++) {
            gradient[i] *= gates[i] * (1 - gates[i]);
        }
        for (int i = logistic; i < gates.length; i++) {
            gradient[i] *= 1 - gates[i] * gates[i];
        }
    }

    /** Rounds to signed fractions of so many bits, from -1 to just below 1. {@link Layer#UNROUNDED} changes nothing. */
    public static void round(float[] values, int bits) {
        if (bits == Layer.UNROUNDED) {
            return;
        }
        float levels = 1 << (bits - 1);
        float step = 1 / levels;
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(-levels, Math.min(levels - 1, (float) Math.rint(values[i] * levels))) * step;
        }
    }
}

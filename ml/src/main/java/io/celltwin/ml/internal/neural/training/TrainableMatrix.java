package io.celltwin.ml.internal.neural.training;

import java.util.Arrays;

/** A matrix being learned, with its gradient and Adam's two moments (Kingma and Ba, ICLR 2015, section 2). */
final class TrainableMatrix {
    static final float BETA_1 = 0.9f;
    static final float BETA_2 = 0.999f;
    private static final float EPSILON = 1e-7f;

    /** Keeps the moments of a dead unit from decaying into subnormal numbers, which processors handle slowly. */
    private static final float GRADIENT_FLOOR = 1e-15f;

    final float[][] values;
    final float[][] gradient;
    private final float[][] mean;
    private final float[][] meanSquare;

    TrainableMatrix(int rows, int columns) {
        values = new float[rows][columns];
        gradient = new float[rows][columns];
        mean = new float[rows][columns];
        meanSquare = new float[rows][columns];
    }

    /** Takes one Adam step, whose size already holds the bias correction, and clears the gradient. */
    void step(float size) {
        for (int row = 0; row < values.length; row++) {
            updateMoments(gradient[row], mean[row], meanSquare[row]);
            move(values[row], mean[row], meanSquare[row], size);
            Arrays.fill(gradient[row], 0);
        }
    }

    private static void updateMoments(float[] gradient, float[] mean, float[] meanSquare) {
        for (int i = 0; i < gradient.length; i++) {
            mean[i] = BETA_1 * mean[i] + (1 - BETA_1) * (gradient[i] + GRADIENT_FLOOR);
        }
        for (int i = 0; i < gradient.length; i++) {
            float slope = gradient[i] + GRADIENT_FLOOR;
            meanSquare[i] = BETA_2 * meanSquare[i] + (1 - BETA_2) * slope * slope;
        }
    }

    private static void move(float[] values, float[] mean, float[] meanSquare, float size) {
        for (int i = 0; i < values.length; i++) {
            values[i] -= size * mean[i] / ((float) Math.sqrt(meanSquare[i]) + EPSILON);
        }
    }
}

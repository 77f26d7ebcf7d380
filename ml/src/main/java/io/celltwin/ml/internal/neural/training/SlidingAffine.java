package io.celltwin.ml.internal.neural.training;

import io.celltwin.ml.internal.neural.Sliding;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One {@link Affine} map on every window of every sequence in a batch. Its rows run sequence by sequence. */
final class SlidingAffine {
    final Affine affine;
    final float[][] sums;
    final float[][] sumGradient;

    private final Sliding windows;
    private final float[][] gathered;
    private final float[][] gatheredGradient;

    SlidingAffine(Sliding windows, int units, int batch, boolean ternary, SplittableRandom random) {
        int mostRows = batch * windows.count();
        this.windows = windows;
        affine = new Affine(windows.size(), units, mostRows, ternary, random);
        sums = new float[mostRows][units];
        sumGradient = new float[mostRows][units];
        gathered = new float[mostRows][windows.size()];
        gatheredGradient = new float[mostRows][windows.size()];
    }

    /** Fills {@link #sums}. */
    void forward(float[][] sequences, int rows) {
        int count = windows.count();
        for (int i = 0; i < rows * count; i++) {
            windows.gather(sequences[i / count], i % count, gathered[i]);
        }
        affine.forward(gathered, sums, rows * count);
    }

    /** Reads {@link #sumGradient}. */
    void backward(float @Nullable [][] sequenceGradient, int rows) {
        int count = windows.count();
        affine.backward(gathered, sumGradient, sequenceGradient == null ? null : gatheredGradient, rows * count);
        if (sequenceGradient != null) {
            for (int row = 0; row < rows; row++) {
                Arrays.fill(sequenceGradient[row], 0);
                for (int position = 0; position < count; position++) {
                    scatter(gatheredGradient[row * count + position], position, sequenceGradient[row]);
                }
            }
        }
    }

    private void scatter(float[] window, int position, float[] sequence) {
        int channels = windows.input().channels();
        for (int step = 0; step < windows.width(); step++) {
            int start = windows.start(position, step);
            for (int channel = 0; channel < channels; channel++) {
                sequence[start + channel] += window[step * channels + channel];
            }
        }
    }
}

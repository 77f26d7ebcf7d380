package io.celltwin.ml.internal.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks a head's inputs out of a row of features, at every time step.
 *
 * @param indices where each value stands in the row; -1 for an input that the estimator feeds back
 */
public record FeatureSelection(int[] indices) {
    public static FeatureSelection of(List<String> features, List<String> inputs, int steps) {
        int[] columns = inputs.stream().mapToInt(features::indexOf).toArray();
        return new FeatureSelection(IntStream.range(0, steps * columns.length)
                .map(i -> i / columns.length * features.size() + columns[i % columns.length])
                .toArray());
    }

    public int[] apply(int[] row) {
        return apply(row, 0);
    }

    public int[] apply(int[] row, int feedback) {
        int[] selected = new int[indices.length];
        for (int i = 0; i < selected.length; i++) {
            selected[i] = indices[i] < 0 ? feedback : row[indices[i]];
        }
        return selected;
    }
}

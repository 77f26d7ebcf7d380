package io.celltwin.ml.internal.apply;

import io.celltwin.support.Progress;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A tally of the rows that a model was run on: how many, the last estimate, and which inputs left their range. */
public final class PredictionTally {
    private final Map<String, Integer> outsideByInput = new TreeMap<>();
    private int rows;
    private int rowsOutside;
    private double last = Double.NaN;

    void add(double estimate, List<String> outside) {
        rows++;
        last = estimate;
        rowsOutside += outside.isEmpty() ? 0 : 1;
        outside.forEach(input -> outsideByInput.merge(input, 1, Integer::sum));
    }

    public int rows() {
        return rows;
    }

    public int rowsOutside() {
        return rowsOutside;
    }

    public double last() {
        return last;
    }

    PredictionTally warn(Progress progress) {
        if (rowsOutside > 0) {
            String inputs = outsideByInput.entrySet().stream()
                    .map(input -> input.getKey() + " in " + input.getValue())
                    .collect(Collectors.joining(", "));
            progress.warn(rowsOutside + " of " + rows + " estimates had inputs outside the training range (" + inputs
                    + "). Do not trust those; train on data that covers these conditions.");
        }
        return this;
    }
}

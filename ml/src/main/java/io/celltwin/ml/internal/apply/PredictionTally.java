package io.celltwin.ml.internal.apply;

import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.SohTracker;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Numbers;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A tally of the rows that a model was run on: how many, the last estimate, and which inputs left their range. */
public final class PredictionTally {
    private final Map<String, Integer> outsideByInput = new TreeMap<>();
    private int rows;
    private int rowsOutside;
    private int predictions;
    private double last = Double.NaN;

    void add(Estimate estimate, List<String> outside) {
        predictions += Double.isNaN(estimate.predicted()) ? 0 : 1;
        rows++;
        last = estimate.value();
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

    void warn(Progress progress) {
        if (rowsOutside > 0) {
            progress.warn(rowsOutside + " of " + rows + " estimates had inputs outside the training range ("
                    + inputsOutside() + "). Do not trust those; train on data that covers these conditions.");
        }
    }

    void warnOfTracker(boolean capacityKnown, Progress progress) {
        if (!capacityKnown) {
            progress.warn(
                    "The cell's first capacity was not given, so the SOH is its capacity over the twin's, and the band starts"
                            + " wide. Give --first-capacity if you know it.");
        }
        if (rowsOutside > 0) {
            progress.warn("The tracker ignored " + Numbers.count(rowsOutside, "reading")
                    + " outside its training range (" + inputsOutside() + "), and used " + predictions + ".");
        }
        if (predictions == 0) {
            progress.warn("In this log " + SohTracker.NO_READINGS);
        }
    }

    private String inputsOutside() {
        return outsideByInput.entrySet().stream()
                .map(input -> input.getKey() + " in " + input.getValue())
                .collect(Collectors.joining(", "));
    }
}

package io.celltwin.ml.internal.model;

import java.util.List;
import java.util.Optional;

/**
 * Estimates each row on its own. A few bits cannot hold a temperature to a tenth of a kelvin, but they can hold its
 * change, so a forecast is relative to the last reading.
 */
public record DirectReadout(
        @Override double offset, @Override Optional<String> relativeTo) implements Readout {
    public static final DirectReadout PLAIN = new DirectReadout(0, Optional.empty());

    @Override
    public Estimator estimator(Model model, List<String> features, Arithmetic arithmetic, double start) {
        Head head = model.head();
        List<String> names = head.names();
        FeatureSelection selection =
                FeatureSelection.of(features, names, model.extractor().steps());
        return new Estimator() {
            @Override
            public List<String> outOfRange(int[] row) {
                return head.outside(differences(names, selection.apply(row)));
            }

            @Override
            public Estimate accept(int[] row) {
                int[] selected = selection.apply(row);
                int predicted = head.counts(differences(names, selected), arithmetic);
                int raw = OutputScale.saturate((long) predicted + base(names, selected));
                double countSize = head.output().countSize();
                return new Estimate(offset + raw * countSize, raw, predicted * countSize);
            }
        };
    }

    /** The count that the head's output is added to. */
    public int base(List<String> names, int[] row) {
        return relativeTo.isEmpty() ? 0 : row[row.length - names.size() + names.indexOf(relativeTo.get())];
    }

    /** A row as the head sees it. */
    public int[] differences(List<String> names, int[] row) {
        if (relativeTo.isEmpty()) {
            return row;
        }
        int base = base(names, row);
        int[] differences = row.clone();
        for (int i = names.indexOf(relativeTo.get()); i < row.length; i += names.size()) {
            differences[i] = OutputScale.saturate((long) row[i] - base);
        }
        return differences;
    }
}

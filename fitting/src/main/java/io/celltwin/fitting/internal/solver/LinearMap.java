package io.celltwin.fitting.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A sparse linear map from the unknowns of a large problem to those of a part of it. It starts as the leading unknowns. */
public final class LinearMap {
    /** Output {@code to} gains {@code weight} times input {@code from}. */
    record Entry(int to, int from, double weight) {}

    private final int outputs;
    private final List<Entry> entries = new ArrayList<>();

    public LinearMap(int outputs) {
        this.outputs = outputs;
        IntStream.range(0, outputs).forEach(index -> add(index, index, 1));
    }

    public void add(int to, int from, double weight) {
        if (weight != 0) {
            entries.add(new Entry(to, from, weight));
        }
    }

    public double[] apply(double[] values) {
        double[] mapped = new double[outputs];
        entries.forEach(entry -> mapped[entry.to] += entry.weight * values[entry.from]);
        return mapped;
    }

    List<Entry> entries() {
        return entries;
    }
}

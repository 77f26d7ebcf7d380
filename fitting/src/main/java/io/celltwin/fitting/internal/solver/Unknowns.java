package io.celltwin.fitting.internal.solver;

import java.util.ArrayList;
import java.util.List;

/** The numbers that a fit may move. Each is described once, and is known afterwards by its index. */
public final class Unknowns {
    /** One number with its first guess and its bounds. Equal bounds hold it still. */
    record Unknown(double start, double min, double max) {
        double clamp(double value) {
            return Math.max(min, Math.min(max, value));
        }
    }

    private final List<Unknown> all = new ArrayList<>();

    /** Adds an unknown and returns its index. */
    public int add(double start, double min, double max) {
        all.add(new Unknown(start, min, max));
        return all.size() - 1;
    }

    public int size() {
        return all.size();
    }

    public double[] start() {
        return all.stream().mapToDouble(unknown -> unknown.clamp(unknown.start)).toArray();
    }

    /** The nearest value that an unknown may take. */
    public double clamp(int index, double value) {
        return all.get(index).clamp(value);
    }

    /** Whether an unknown that was free to move has ended on one of its bounds. */
    public boolean atBound(int index, double[] values) {
        Unknown unknown = all.get(index);
        return unknown.min < unknown.max && (values[index] <= unknown.min || values[index] >= unknown.max);
    }

    Unknown get(int index) {
        return all.get(index);
    }
}

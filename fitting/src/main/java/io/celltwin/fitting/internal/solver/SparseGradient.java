package io.celltwin.fitting.internal.solver;

import java.util.Arrays;

/** The derivatives of one quantity with respect to the unknowns, of which few are other than zero at any time. */
public final class SparseGradient {
    private final int[] slotOf;

    // The derivatives that are in use fill the first slots, which NormalEquations reads as a dense row.
    final int[] unknownIn;
    final double[] derivatives;
    int slots;

    public SparseGradient(int unknowns) {
        slotOf = new int[unknowns];
        Arrays.fill(slotOf, -1);
        unknownIn = new int[unknowns];
        derivatives = new double[unknowns];
    }

    public void add(int unknown, double derivative) {
        if (slotOf[unknown] < 0) {
            slotOf[unknown] = slots;
            unknownIn[slots] = unknown;
            derivatives[slots++] = 0;
        }
        derivatives[slotOf[unknown]] += derivative;
    }

    public void add(SparseGradient other, double factor) {
        for (int slot = 0; slot < other.slots; slot++) {
            add(other.unknownIn[slot], factor * other.derivatives[slot]);
        }
    }

    /** Scales them all, and forgets those that have become smaller than {@code negligible}. */
    public void decay(double factor, double negligible) {
        for (int slot = slots - 1; slot >= 0; slot--) {
            derivatives[slot] *= factor;
            if (Math.abs(derivatives[slot]) < negligible) {
                int forgotten = unknownIn[slot];
                slots--;
                unknownIn[slot] = unknownIn[slots];
                derivatives[slot] = derivatives[slots];
                slotOf[unknownIn[slot]] = slot;
                slotOf[forgotten] = -1;
            }
        }
    }

    public void clear() {
        for (int slot = 0; slot < slots; slot++) {
            slotOf[unknownIn[slot]] = -1;
        }
        slots = 0;
    }

    public void addTo(NormalEquations equations, double factor) {
        for (int slot = 0; slot < slots; slot++) {
            equations.derivative(unknownIn[slot], factor * derivatives[slot]);
        }
    }
}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.fitting.internal.solver.NormalEquations;
import java.util.Arrays;

/** The derivatives of one quantity with respect to the unknowns, of which few are other than zero at any time. */
final class SparseGradient {
    private final int[] slotOf;
    private final int[] unknownIn;
    private final double[] slopes;
    private int slots;

    SparseGradient(int unknowns) {
        slotOf = new int[unknowns];
        Arrays.fill(slotOf, -1);
        unknownIn = new int[unknowns];
        slopes = new double[unknowns];
    }

    void add(int unknown, double slope) {
        if (slotOf[unknown] < 0) {
            slotOf[unknown] = slots;
            unknownIn[slots] = unknown;
            slopes[slots++] = 0;
        }
        slopes[slotOf[unknown]] += slope;
    }

    void add(SparseGradient other, double factor) {
        for (int slot = 0; slot < other.slots; slot++) {
            add(other.unknownIn[slot], factor * other.slopes[slot]);
        }
    }

    /** Scales them all, and forgets those that have become smaller than {@code negligible}. */
    void decay(double factor, double negligible) {
        for (int slot = slots - 1; slot >= 0; slot--) {
            slopes[slot] *= factor;
            if (Math.abs(slopes[slot]) < negligible) {
                int forgotten = unknownIn[slot];
                slots--;
                unknownIn[slot] = unknownIn[slots];
                slopes[slot] = slopes[slots];
                slotOf[unknownIn[slot]] = slot;
                slotOf[forgotten] = -1;
            }
        }
    }

    void clear() {
        for (int slot = 0; slot < slots; slot++) {
            slotOf[unknownIn[slot]] = -1;
        }
        slots = 0;
    }

    void addTo(NormalEquations equations, double factor) {
        for (int slot = 0; slot < slots; slot++) {
            equations.slope(unknownIn[slot], factor * slopes[slot]);
        }
    }
}

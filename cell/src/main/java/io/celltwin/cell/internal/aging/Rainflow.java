package io.celltwin.cell.internal.aging;

/**
 * Streaming rainflow counting (ASTM E1049) that reports each half cycle as it deepens, instead of when it closes. Summed
 * over a history, the reports give exactly the closed cycles and the residue, but no loss arrives in a lump.
 */
final class Rainflow {
    /** Receives a half cycle that began at {@code anchor} and now reaches {@code to} instead of {@code from}. */
    interface Listener {
        void deepened(double anchor, double from, double to);
    }

    /**
     * The most reversals in the residue, which grows only while a swing keeps narrowing. Beyond it the oldest is dropped.
     */
    private static final int MAX_OPEN = 512;

    private final Listener listener;
    private final double[] reversals = new double[MAX_OPEN];
    private int open;
    private double position;

    Rainflow(double start, Listener listener) {
        this.listener = listener;
        position = start;
        reversals[open++] = start;
    }

    /** Moves in one direction to a new value. */
    void moveTo(double target) {
        double direction = Math.signum(target - position);
        if (direction == 0) {
            return;
        }
        if (direction * (position - reversals[open - 1]) < 0) {
            addReversal();
        }
        // Passing the turn before last closes a cycle, and resumes the half cycle that it interrupted.
        while (open >= 2 && direction * (target - reversals[open - 2]) >= 0) {
            if (open == 2) {
                forgetOldest();
            } else {
                deepen(reversals[open - 2]);
                open -= 2;
            }
        }
        deepen(target);
    }

    /** The range of the half cycle under way. */
    double depth() {
        return Math.abs(position - reversals[open - 1]);
    }

    private void addReversal() {
        if (open == MAX_OPEN) {
            forgetOldest();
        }
        reversals[open++] = position;
    }

    private void forgetOldest() {
        System.arraycopy(reversals, 1, reversals, 0, --open);
    }

    private void deepen(double to) {
        if (to != position) {
            listener.deepened(reversals[open - 1], position, to);
            position = to;
        }
    }
}

package io.celltwin.fitting.internal;

import io.celltwin.features.internal.CapacityChecks.Check;
import io.celltwin.traces.internal.Trace;
import java.util.List;

/**
 * Cycles that a cell ran between two checks while nothing was logged.
 *
 * @param seconds the unlogged time that they took
 */
record UnloggedCycles(double cycles, double seconds) {
    static final UnloggedCycles NONE = new UnloggedCycles(0, 0);

    /** A count that jumps faster than this counts something else. */
    private static final double SHORTEST_CYCLE_S = 300;

    /** What the tester's count of cycles skips from one check to the next. */
    static UnloggedCycles counted(List<Trace> records, Check from, Check to) {
        UnloggedCycles sum = NONE;
        double cycle = Double.NaN;
        double timeS = Double.NaN;
        for (int record = from.record(); record <= to.record(); record++) {
            Trace trace = records.get(record);
            int first = record == from.record() ? from.firstRow() : 0;
            int last = record == to.record() ? to.firstRow() : trace.rows() - 1;
            for (int row = first; row <= last; row++) {
                double skipped = trace.cycleCount()[row] - cycle - 1;
                double stepS = trace.timeS()[row] - timeS;
                // A record's clock may start anew, and then cannot tell how long the cycles took.
                if (skipped >= 1 && (row == 0 || stepS > skipped * SHORTEST_CYCLE_S)) {
                    boolean cutOut = row == 0 || trace.gapBefore(row);
                    sum = sum.plus(new UnloggedCycles(skipped, cutOut ? Math.max(0, stepS) : 0));
                }
                cycle = trace.cycleCount()[row];
                timeS = trace.timeS()[row];
            }
        }
        return sum;
    }

    UnloggedCycles plus(UnloggedCycles other) {
        return new UnloggedCycles(cycles + other.cycles, seconds + other.seconds);
    }
}

package io.celltwin.cell.internal;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;

/** The terminal voltages that a load may not pass. */
public record VoltageLimits(double lowerV, double upperV) {
    static final Range VOLTS = new Range(0, 2000, "Give volts, from 0 to 2000.");

    public static VoltageLimits read(Node node) {
        double[] ends = node.numbers(VOLTS);
        if (ends.length != 2 || ends[0] >= ends[1]) {
            throw node.error("these are not a lower and an upper voltage", "Write them as [2.5, 4.2].");
        }
        return new VoltageLimits(ends[0], ends[1]);
    }

    public double spanV() {
        return upperV - lowerV;
    }
}

package io.celltwin.simulator.internal.cell;

/** The terminal voltages that a load may not pass. */
public record VoltageLimits(double lowerV, double upperV) {
    public double spanV() {
        return upperV - lowerV;
    }
}

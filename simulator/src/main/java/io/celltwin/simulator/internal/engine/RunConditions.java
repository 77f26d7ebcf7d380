package io.celltwin.simulator.internal.engine;

import io.celltwin.profiles.internal.Ambient;

/**
 * How a run starts, what surrounds it and how it is sampled. The cell starts at rest, at the ambient temperature.
 *
 * @param soh of capacity
 * @param seed for the random loads
 * @param ages false to hold the health at which the run starts
 */
public record RunConditions(double soc, double soh, Ambient ambient, double periodS, long seed, boolean ages) {
    public RunConditions(double soc, double soh, Ambient ambient, double periodS, long seed) {
        this(soc, soh, ambient, periodS, seed, true);
    }
}

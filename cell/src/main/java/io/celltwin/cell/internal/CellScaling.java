package io.celltwin.cell.internal;

/**
 * Factors that make one cell of a population from the typical one.
 *
 * @param cooling on the conductance to the ambient
 * @param agingRate on the loss of capacity and the gain of resistance
 * @param resistanceGrowth on the gain of resistance alone
 */
public record CellScaling(
        double capacity, double resistance, double cooling, double agingRate, double resistanceGrowth) {}

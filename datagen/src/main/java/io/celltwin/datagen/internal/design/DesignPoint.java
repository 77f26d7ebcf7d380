package io.celltwin.datagen.internal.design;

/**
 * Where a run stands in the design. Each profile has a cube of its own, because each draws different things.
 *
 * @param profile the place of the run's profile in {@code design.profiles}, from 0
 * @param unit one coordinate from 0 to 1 for each value that varies: the profile's, the shared ones, the cell's spread
 */
public record DesignPoint(int profile, double[] unit) {}

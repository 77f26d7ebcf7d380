package io.celltwin.fitting.internal.aging;

/**
 * One condition's check-ups beside a cell's aging law, each relative to the condition's first.
 *
 * @param cycles as run; all 0 in storage
 * @param measuredResistance NaN where it was not measured
 */
public record FadeCurve(
        String name,
        double[] days,
        double[] cycles,
        double[] measuredSoh,
        double[] simulatedSoh,
        double[] measuredResistance,
        double[] simulatedResistance) {}

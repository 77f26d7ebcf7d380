package io.celltwin.fitting.internal;

import org.jspecify.annotations.Nullable;

/**
 * One record beside the fitted twin's replay of it, thinned for a plot. The errors are of all its rows.
 *
 * @param startSoc at its first row
 * @param timeS from 0, with the gaps cut out
 * @param measuredDegC empty if the record has no temperature, and then so is the simulated one
 * @param heldOutVoltageRmseV of a twin fitted without this record; null if it could not be spared
 */
public record RecordComparison(
        String name,
        double startSoc,
        double[] timeS,
        double[] currentA,
        double[] measuredV,
        double[] simulatedV,
        double[] measuredDegC,
        double[] simulatedDegC,
        double voltageRmseV,
        @Nullable Double temperatureRmseK,
        @Nullable Double heldOutVoltageRmseV) {}

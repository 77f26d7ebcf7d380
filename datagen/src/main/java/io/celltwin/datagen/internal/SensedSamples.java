package io.celltwin.datagen.internal;

import io.celltwin.datagen.internal.sensors.Readings;
import io.celltwin.simulator.internal.engine.Samples;

/**
 * A block of a run's samples. The next block overwrites its arrays.
 *
 * @param truth what the cell did, and the filter's estimates if it runs
 * @param readings what the sensors made of it
 */
public record SensedSamples(Samples truth, Readings readings) {
    public int size() {
        return truth.size();
    }

    public double[] state(StateVariable state) {
        return switch (state) {
            case SOC -> truth.soc();
            case CAPACITY_SOH -> truth.capacitySoh();
            case RESISTANCE_SOH -> truth.resistanceSoh();
            case ESTIMATED_SOC -> truth.estimatedSoc();
            case ESTIMATED_RESISTANCE_SOH -> truth.estimatedResistanceSoh();
        };
    }
}

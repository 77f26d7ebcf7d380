package io.celltwin.simulator.internal.filter;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;

/**
 * The filter's standard deviations. Those of the states are what each wanders in one second, so that one setting serves
 * every period.
 *
 * @param voltageV of a reading, the model's own error included
 * @param pairV of each RC voltage
 * @param resistance as a share of the new cell's
 * @param capacity as a share of the new cell's
 */
public record FilterNoise(double voltageV, double soc, double pairV, double resistance, double capacity) {
    public static final FilterNoise DEFAULT = new FilterNoise(0.02, 5e-5, 1e-4, 1e-4, 2e-5);

    /** The default, with any of its values replaced. */
    public static FilterNoise read(Node node) {
        node.allow("voltage_V", "soc", "rc_V", "resistance", "capacity");
        Range wander = Range.of(0, 0.1);
        return new FilterNoise(
                node.number("voltage_V", Range.of(0, 100), DEFAULT.voltageV),
                node.number("soc", wander, DEFAULT.soc),
                node.number("rc_V", wander, DEFAULT.pairV),
                node.number("resistance", wander, DEFAULT.resistance),
                node.number("capacity", wander, DEFAULT.capacity));
    }

    /** With less, rounding could make the covariance lose its rank. */
    FilterNoise floored() {
        double least = 1e-7;
        return new FilterNoise(
                Math.max(voltageV, 1e-5),
                Math.max(soc, least),
                Math.max(pairV, least),
                Math.max(resistance, least),
                Math.max(capacity, least));
    }
}

package io.celltwin.simulator.internal.filter;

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

package io.celltwin.simulator.internal.filter;

import io.celltwin.cell.internal.Cell;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;

/**
 * The filter's measurement and process noise, as standard deviations. Process noise is that of one second, so that one
 * setting serves every period.
 *
 * @param voltageV of a reading, the model's own error included
 * @param pairV of each RC voltage
 * @param resistance as a share of the new cell's
 * @param capacity as a share of the new cell's
 */
public record FilterNoise(double voltageV, double soc, double pairV, double resistance, double capacity) {
    private static final double TYPICAL_CELL_V = 3.7;

    /** The default noise. A module's voltages are sums over its cells, which all share the model's error. */
    public static FilterNoise of(Cell cell) {
        double cells = cellsInSeries(cell);
        return new FilterNoise(0.02 * cells, 5e-5, 1e-4 * cells, 1e-4, 2e-5);
    }

    /**
     * The cells in series, judged by the voltage at half charge: 1 up to 5.5 V, and so for a single cell of any chemistry.
     */
    static double cellsInSeries(Cell cell) {
        return Math.max(1, Math.rint(cell.ocvV(0.5) / TYPICAL_CELL_V));
    }

    /** A cell's default, with any of its values replaced. */
    public static FilterNoise read(Node node, Cell cell) {
        FilterNoise usual = of(cell);
        node.allow("voltage_V", "soc", "rc_V", "resistance", "capacity");
        Range processNoise = Range.of(0, 0.1);
        return new FilterNoise(
                node.number("voltage_V", Range.of(0, 100), usual.voltageV),
                node.number("soc", processNoise, usual.soc),
                node.number("rc_V", Range.of(0, 0.1 * cellsInSeries(cell)), usual.pairV),
                node.number("resistance", processNoise, usual.resistance),
                node.number("capacity", processNoise, usual.capacity));
    }

    /** The noise with a floor, below which rounding could make the covariance lose its rank. */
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

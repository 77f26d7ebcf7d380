package io.celltwin.cell.internal.aging;

/**
 * A loss y = k x^p whose k changes with stress. Its exact step is y' = (y^(1/p) + k^(1/p) dx)^p, so y^(1/p) is a plain
 * sum. A forward Euler step would depend on its size, and can be fifty times too large after a mild start.
 */
final class PowerSum {
    private final double exponent;
    private double sum;

    PowerSum(double exponent) {
        this.exponent = exponent;
    }

    /** A coefficient below zero counts as zero: some published fits turn negative outside their data. */
    void add(double coefficient, double amount) {
        if (coefficient > 0) {
            sum += Math.pow(coefficient, 1 / exponent) * amount;
        }
    }

    double value() {
        return sum > 0 ? Math.pow(sum, exponent) : 0;
    }
}

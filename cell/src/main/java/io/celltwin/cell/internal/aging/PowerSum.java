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

    void add(double coefficient, double amount) {
        sum += speed(coefficient, exponent) * amount;
    }

    double value() {
        return value(sum, exponent);
    }

    /** k^(1/p). A coefficient below zero counts as zero: some published fits turn negative outside their data. */
    static double speed(double coefficient, double exponent) {
        return coefficient > 0 ? Math.pow(coefficient, 1 / exponent) : 0;
    }

    static double value(double sum, double exponent) {
        return sum > 0 ? Math.pow(sum, exponent) : 0;
    }
}

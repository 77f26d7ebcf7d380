package io.celltwin.fitting.internal.circuit;

import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.LinearMap;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.RobustLoss;
import io.celltwin.fitting.internal.solver.Unknowns;
import java.util.Arrays;

/**
 * A smooth change with age under fit: a table over SOC and SOH that is zero when new. Its priors are on the rate of change
 * per unit of lost SOH, which is small, and a random walk along both axes.
 */
final class AgingSurface {
    /** Near empty, below about this SOC, curves are steep and change far more. */
    private static final double LOW_SOC = 0.06;

    /** Over this much SOH the rate may change by as much as its own prior deviation. */
    private static final double WANDER_SOH = 0.2;

    /**
     * The prior deviations of the rate.
     *
     * @param acrossSoc of its change over the whole SOC axis
     * @param lowSocFreedom how many times more they are at empty
     */
    record Prior(double rate, double acrossSoc, double lowSocFreedom) {}

    private final Knots soc;
    private final Knots loss;
    private final Prior prior;

    /** For each knot of loss after the first, and each of SOC. */
    private final int[][] entries;

    /** {@code loss} is 1 - SOH, and starts at 0. */
    AgingSurface(Knots soc, Knots loss, Prior prior, Unknowns unknowns) {
        this.soc = soc;
        this.loss = loss;
        this.prior = prior;
        entries = new int[loss.size() - 1][soc.size()];
        for (int[] row : entries) {
            Arrays.setAll(row, column -> unknowns.add(0, -10, 10));
        }
    }

    /** Makes an unknown of the new cell, which stands at some SOC, change by this surface's value at a loss. */
    void addTo(LinearMap map, int unknown, double atSoc, double atLoss) {
        int column = soc.interval(atSoc);
        int row = loss.interval(atLoss);
        double across = soc.share(column, atSoc);
        double down = loss.share(row, atLoss);
        for (int knot = Math.max(1, row); knot <= row + 1; knot++) {
            double weight = knot == row ? 1 - down : down;
            map.add(unknown, entries[knot - 1][column], weight * (1 - across));
            map.add(unknown, entries[knot - 1][column + 1], weight * across);
        }
    }

    void priors(double[] values, NormalEquations equations) {
        for (int row = 0; row < entries.length; row++) {
            double width = loss.at()[row + 1] - loss.at()[row];
            for (int column = 0; column < soc.size(); column++) {
                // The first stretch's rate is near zero, and each later one's near that before it.
                double freedom = (1 + prior.lowSocFreedom() * Math.exp(-soc.at()[column] / LOW_SOC))
                        * (row == 0 ? 1 : Math.sqrt(width / WANDER_SOH));
                close(
                        bend(values, equations, row, column, 1),
                        prior.rate() * freedom * Math.sqrt(soc.size()),
                        equations);
                if (column > 0) {
                    double step =
                            bend(values, equations, row, column, 1) + bend(values, equations, row, column - 1, -1);
                    close(
                            step,
                            prior.acrossSoc() * freedom * Math.sqrt(soc.at()[column] - soc.at()[column - 1]),
                            equations);
                }
            }
        }
    }

    private static void close(double residual, double deviation, NormalEquations equations) {
        equations.residual(residual, 1 / (deviation * deviation), RobustLoss.SQUARE);
    }

    /** A stretch's rate less that of the stretch before, times a sign. Its derivatives go into the open row. */
    private double bend(double[] values, NormalEquations equations, int row, int column, int sign) {
        return rate(values, equations, row, column, sign)
                + (row > 0 ? rate(values, equations, row - 1, column, -sign) : 0);
    }

    private double rate(double[] values, NormalEquations equations, int row, int column, int sign) {
        double scale = sign / (loss.at()[row + 1] - loss.at()[row]);
        equations.derivative(entries[row][column], scale);
        if (row == 0) {
            return scale * values[entries[row][column]];
        }
        equations.derivative(entries[row - 1][column], -scale);
        return scale * (values[entries[row][column]] - values[entries[row - 1][column]]);
    }
}

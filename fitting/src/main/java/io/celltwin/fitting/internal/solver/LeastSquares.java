package io.celltwin.fitting.internal.solver;

import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;

/**
 * Levenberg-Marquardt within bounds, on {@link NormalEquations}. Hipparchus's own optimiser has no bounds and wants the
 * whole Jacobian, which for 100,000 samples and 500 table entries is 400 MB of mostly zeros.
 *
 * @param unknowns what may move
 * @param rows adds every residual and prior at the given values
 */
public record LeastSquares(Unknowns unknowns, BiConsumer<double[], NormalEquations> rows) {
    private static final double FIRST_DAMPING = 1e-4;
    private static final double LEAST_DAMPING = 1e-9;
    private static final double MOST_DAMPING = 100;

    /** Descends until two steps in a row each gain less than the share {@code tolerance} of the cost. */
    public double[] solve(double[] start, int maxSteps, double tolerance) {
        double[] values = start;
        NormalEquations here = at(values);
        double damping = FIRST_DAMPING;
        int smallGains = 0;
        for (int step = 0; step < maxSteps && smallGains < 2 && damping < MOST_DAMPING; ) {
            double[] trial = step(values, here, damping);
            NormalEquations there = at(trial);
            if (there.cost() > here.cost() && Double.isFinite(there.cost())) {
                // A good step often crosses a one-sided prior that it could not see, and the next step sees it.
                trial = step(trial, there, damping);
                there = at(trial);
            }
            if (there.cost() <= here.cost()) {
                step++;
                smallGains = here.cost() - there.cost() <= tolerance * here.cost() ? smallGains + 1 : 0;
                values = trial;
                here = there;
                damping = Math.max(LEAST_DAMPING, damping / 5);
            } else if (there.cost() - here.cost() <= tolerance * here.cost() / 10) {
                break;
            } else {
                damping = Math.max(30 * damping, FIRST_DAMPING * 30);
            }
        }
        return values;
    }

    /**
     * A one-step leave-fold-out estimate: the solution without some rows, by one Newton step from that with all of them. It
     * is exact for a linear problem.
     */
    public double[] without(double[] solution, NormalEquations kept, NormalEquations removed) {
        int[] free = IntStream.of(free(solution, kept))
                .filter(index -> !unknowns.atBound(index, solution))
                .toArray();
        return step(solution, kept, free, removed::gradient, FIRST_DAMPING);
    }

    /** Each unknown's standard deviation by the linearised problem; zero for one that is held or on a bound. */
    public double[] deviations(double[] values) {
        NormalEquations equations = at(values);
        int[] free = free(values, equations);
        double[] scale = scale(equations, free);
        double[] deviations = new double[values.length];
        if (free.length > 0) {
            RealMatrix covariance =
                    solver(equations, free, scale, LEAST_DAMPING).getInverse();
            for (int index = 0; index < free.length; index++) {
                deviations[free[index]] = Math.sqrt(covariance.getEntry(index, index)) * scale[index];
            }
        }
        return deviations;
    }

    public NormalEquations at(double[] values) {
        NormalEquations equations = new NormalEquations(values.length);
        rows.accept(values, equations);
        return equations;
    }

    private double[] step(double[] values, NormalEquations equations, double damping) {
        return step(values, equations, free(values, equations), index -> -equations.gradient(index), damping);
    }

    private double[] step(
            double[] values, NormalEquations equations, int[] free, IntToDoubleFunction rightHandSide, double damping) {
        double[] next = values.clone();
        if (free.length == 0) {
            return next;
        }
        double[] scale = scale(equations, free);
        double[] downhill = IntStream.range(0, free.length)
                .mapToDouble(index -> rightHandSide.applyAsDouble(free[index]) * scale[index])
                .toArray();
        double[] move = solver(equations, free, scale, damping)
                .solve(new ArrayRealVector(downhill, false))
                .toArray();
        for (int index = 0; index < free.length; index++) {
            int unknown = free[index];
            next[unknown] = unknowns.get(unknown).clamp(values[unknown] + move[index] * scale[index]);
        }
        return next;
    }

    /** The unknowns that some row depends on, less those that press against a bound. */
    private int[] free(double[] values, NormalEquations equations) {
        double[][] hessian = equations.hessian();
        return IntStream.range(0, values.length)
                .filter(index -> hessian[index][index] > Double.MIN_NORMAL)
                .filter(index -> values[index] > unknowns.get(index).min() || equations.gradient(index) < 0)
                .filter(index -> values[index] < unknowns.get(index).max() || equations.gradient(index) > 0)
                .toArray();
    }

    /** Marquardt's scaling, which puts ones on the diagonal whatever the units. */
    private static double[] scale(NormalEquations equations, int[] free) {
        double[][] hessian = equations.hessian();
        return IntStream.of(free)
                .mapToDouble(index -> 1 / Math.sqrt(hessian[index][index]))
                .toArray();
    }

    private static DecompositionSolver solver(NormalEquations equations, int[] free, double[] scale, double damping) {
        double[][] hessian = equations.hessian();
        double[][] scaled = new double[free.length][free.length];
        for (int row = 0; row < free.length; row++) {
            // One triangle serves for both, since rounding in a mapped part leaves them a little apart.
            for (int column = 0; column <= row; column++) {
                scaled[row][column] = hessian[free[row]][free[column]] * (scale[row] * scale[column]);
                scaled[column][row] = scaled[row][column];
            }
            scaled[row][row] += damping;
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(scaled, false)).getSolver();
    }
}

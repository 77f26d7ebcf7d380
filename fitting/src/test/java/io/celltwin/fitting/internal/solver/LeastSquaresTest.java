package io.celltwin.fitting.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
    private final Unknowns unknowns = new Unknowns();

    @Test
    void aSparseLinearProblemHasTheSolutionAndTheDeviationsOfQr() {
        Random random = new Random(1);
        double[][] design = new double[700][30];
        double[] measured = random.doubles(design.length).toArray();
        for (double[] row : design) {
            random.ints(4, 0, row.length).forEach(column -> row[column] = random.nextGaussian());
        }
        while (unknowns.size() < design[0].length) {
            unknowns.add(0, -10, 10);
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(design);
        LeastSquares problem = new LeastSquares(unknowns, (values, equations) -> {
            double[] model = matrix.operate(values);
            for (int row = 0; row < design.length; row++) {
                for (int column = 0; column < values.length; column++) {
                    if (design[row][column] != 0) {
                        equations.derivative(column, design[row][column]);
                    }
                }
                equations.residual(model[row] - measured[row], 1, RobustLoss.SQUARE);
            }
        });

        double[] solution = problem.solve(unknowns.start(), 20, 1e-12);

        assertThat(solution)
                .containsExactly(
                        new QRDecomposition(matrix)
                                .getSolver()
                                .solve(MatrixUtils.createRealVector(measured))
                                .toArray(),
                        within(1e-8));
        RealMatrix covariance = MatrixUtils.inverse(matrix.transposeMultiply(matrix));
        assertThat(problem.deviations(solution)[7]).isCloseTo(Math.sqrt(covariance.getEntry(7, 7)), within(1e-8));
    }

    @Test
    void rosenbrocksValleyEndsOnABound() {
        int x = unknowns.add(-1.2, -2, 0.5);
        int y = unknowns.add(1, -2, 2);
        LeastSquares valley = new LeastSquares(unknowns, (values, equations) -> {
            equations.derivative(x, -2 * values[x]);
            equations.derivative(y, 1);
            equations.residual(values[y] - values[x] * values[x], 100, RobustLoss.SQUARE);
            equations.prior(values, x, 1, 1);
        });

        double[] solution = valley.solve(unknowns.start(), 200, 1e-12);

        assertThat(solution).containsExactly(new double[] {0.5, 0.25}, within(1e-6));
        assertThat(unknowns.atBound(x, solution)).isTrue();
        assertThat(unknowns.atBound(y, solution)).isFalse();
    }

    @Test
    void cauchysLossIgnoresAWrongReading() {
        int level = unknowns.add(0, -100, 100);
        LeastSquares mean = new LeastSquares(unknowns, (values, equations) -> {
            for (double reading : new double[] {0.9, 1, 1.1, 50}) {
                equations.derivative(level, 1);
                equations.residual(values[level] - reading, 1, new RobustLoss.Cauchy(0.5));
            }
        });

        assertThat(mean.solve(unknowns.start(), 100, 1e-12)[level]).isCloseTo(1, within(0.01));
    }
}

package io.celltwin.fitting.internal.thermal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Thermal;
import io.celltwin.fitting.internal.solver.LeastSquares;
import io.celltwin.fitting.internal.thermal.HeatRecord.HeatStep;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeatProblemTest {
    /** Heat capacity, conductance, eleven entropic knots and two ambients. */
    private static final int UNKNOWNS = 15;

    @Test
    void everyDerivativeIsThatOfTheCost() {
        Random random = new Random(1);
        List<HeatRecord> records = List.of(
                new HeatRecord("column", List.of(steps(random), steps(random)), 1, Double.NaN, true),
                new HeatRecord("constant", List.of(steps(random)), 2, 22, true));
        LeastSquares squares = new HeatProblem(records, new Thermal(40, 0.1), true).leastSquares(record -> true);
        double[] values = Arrays.stream(squares.unknowns().start())
                .map(value -> random.nextGaussian(value, 0.2))
                .toArray();
        assertThat(values).hasSize(UNKNOWNS);
        for (int unknown = 0; unknown < UNKNOWNS; unknown++) {
            double[] up = values.clone();
            double[] down = values.clone();
            up[unknown] += 1e-5;
            down[unknown] -= 1e-5;
            double slope = (squares.at(up).cost() - squares.at(down).cost()) / 2e-5;
            assertThat(squares.at(values).gradient(unknown))
                    .as("unknown %d", unknown)
                    .isCloseTo(slope, within(1e-6 * Math.abs(slope)));
        }
    }

    /** A sweep from full to empty under a random load. Its temperatures need follow no model. */
    private static List<HeatStep> steps(Random random) {
        return IntStream.range(0, 60)
                .mapToObj(step -> {
                    double currentA = random.nextDouble(-4, 1);
                    return new HeatStep(
                            random.nextDouble(1, 100),
                            currentA,
                            1 - step / 59.0,
                            0.05 * currentA * currentA,
                            random.nextDouble(24, 28),
                            24,
                            1 + step % 3);
                })
                .toList();
    }
}

package io.celltwin.simulator.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hipparchus.linear.MatrixUtils.createRealDiagonalMatrix;
import static org.hipparchus.linear.MatrixUtils.createRealIdentityMatrix;
import static org.hipparchus.linear.MatrixUtils.createRealVector;

import io.celltwin.cell.internal.Cell;
import io.celltwin.simulator.internal.engine.TestCells;
import java.util.Arrays;
import java.util.Random;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.unscented.UnscentedEvolution;
import org.hipparchus.filtering.kalman.unscented.UnscentedKalmanFilter;
import org.hipparchus.filtering.kalman.unscented.UnscentedProcess;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MerweUnscentedTransform;
import org.junit.jupiter.api.Test;

/** The filter beside textbook ones, which work on whole matrices. The states are z, r, q and three RC voltages. */
class ReferenceFiltersTest {
    private static final String PAIRS =
            "rc: [{r_ohm: 0.02, tau_s: 8}, {r_ohm: 0.01, tau_s: 90}, {r_ohm: 0.015, tau_s: 700}]";
    private static final double[] PAIR_OHM = {0.02, 0.01, 0.015};
    private static final double[] TAU_S = {8, 90, 700};
    private static final int STATES = 6;
    private static final double PERIOD_S = 2;
    private static final FilterNoise NOISE = new FilterNoise(0.005, 2e-4, 3e-4, 5e-4, 2e-4);
    private static final double[] START_SD = {
        KalmanFilter.START_SOC_SD,
        KalmanFilter.START_RESISTANCE_SD,
        KalmanFilter.START_CAPACITY_SD,
        KalmanFilter.START_PAIR_SD_V,
        KalmanFilter.START_PAIR_SD_V,
        KalmanFilter.START_PAIR_SD_V
    };

    private record Reading(int step, double voltageV) implements Measurement {
        @Override
        public double getTime() {
            return step * PERIOD_S;
        }

        @Override
        public RealVector getValue() {
            return createRealVector(new double[] {voltageV});
        }

        @Override
        public RealMatrix getCovariance() {
            return variances(NOISE.voltageV());
        }
    }

    private final Random random = new Random(1);

    @Test
    void itEqualsHipparchusUnscentedFilterOnABentOcv() {
        Cell cell = TestCells.bare(
                PAIRS, "ocv_V: {soc: [0, 0.3, 0.45, 0.5, 0.6, 1], values: [3, 3.5, 3.55, 3.65, 3.7, 4.2]}");
        KalmanFilter filter = new KalmanFilter(cell, 0.5, NOISE);
        UnscentedKalmanFilter<Reading> reference = new UnscentedKalmanFilter<>(
                new CholeskyDecomposer(1e-12, 1e-20),
                process(cell),
                new ProcessEstimate(0, start(0.5), variances(START_SD)),
                new MerweUnscentedTransform(STATES, 1, 2, 0));
        RealVector truth = createRealVector(new double[] {0.56, 1.2, 1.05, 0, 0, 0});
        for (int step = 0; step < 1500; step++) {
            truth = transition(step).operate(truth);
            double readV = voltageV(cell, truth, step) + NOISE.voltageV() * random.nextGaussian();
            filter.update(PERIOD_S, currentA(step), readV, 25);
            ProcessEstimate expected = reference.estimationStep(new Reading(step, readV));
            assertSame(filter, expected.getState(), expected.getCovariance());
        }
    }

    @Test
    void itEqualsAPlainKalmanFilterOnALinearCellWithProcessNoise() {
        Cell cell = TestCells.bare(PAIRS);
        KalmanFilter filter = new KalmanFilter(cell, 0.4, NOISE);
        RealVector state = start(0.4);
        RealMatrix covariance = variances(START_SD);
        RealVector truth = start(0.5);
        for (int step = 0; step < 3000; step++) {
            RealMatrix transition = transition(step);
            truth = transition.operate(truth).add(draw(processNoise(step)));
            double readV = voltageV(cell, truth, step) + NOISE.voltageV() * random.nextGaussian();
            filter.update(PERIOD_S, currentA(step), readV, 25);

            state = transition.operate(state);
            covariance = transition
                    .multiply(covariance)
                    .multiplyTransposed(transition)
                    .add(variances(processNoise(step)));
            RealVector slopes = createRealVector(new double[] {1, 0.05 * currentA(step), 0, 1, 1, 1});
            RealVector covarianceV = covariance.operate(slopes);
            RealVector gain = covarianceV.mapDivide(slopes.dotProduct(covarianceV) + Math.pow(NOISE.voltageV(), 2));
            state = state.add(gain.mapMultiply(readV - 3 - slopes.dotProduct(state)));
            covariance = covariance.subtract(gain.outerProduct(covarianceV));
            assertSame(filter, state, covariance);
        }
    }

    /** Over many runs, each error in units of its own standard deviation must have a mean square of 1. */
    @Test
    void itsStandardDeviationsAreTheSizeOfItsErrors() {
        Cell cell = TestCells.bare(PAIRS);
        int runs = 300;
        double[] squares = new double[3];
        for (int run = 0; run < runs; run++) {
            KalmanFilter filter = new KalmanFilter(cell, 0.5, NOISE);
            RealVector truth = start(0.5).add(draw(START_SD));
            truth.setEntry(0, 0.5 + 0.05 * random.nextGaussian());
            for (int step = 0; step < 400; step++) {
                truth = transition(step).operate(truth).add(draw(processNoise(step)));
                double readV = voltageV(cell, truth, step) + NOISE.voltageV() * random.nextGaussian();
                filter.update(PERIOD_S, currentA(step), readV, 25);
            }
            squares[0] += Math.pow((filter.soc() - truth.getEntry(0)) / filter.socSd(), 2);
            squares[1] += Math.pow((filter.resistanceFactor() - truth.getEntry(1)) / filter.resistanceFactorSd(), 2);
            squares[2] += Math.pow((filter.capacitySoh() - 1 / truth.getEntry(2)) / filter.capacitySohSd(), 2);
        }
        assertThat(Arrays.stream(squares))
                .allSatisfy(sum -> assertThat(sum / runs).isBetween(0.75, 1.3));
    }

    private static void assertSame(KalmanFilter filter, RealVector state, RealMatrix covariance) {
        assertThat(new double[] {filter.soc(), filter.resistanceFactor(), 1 / filter.capacitySoh()})
                .containsExactly(state.getSubVector(0, 3).toArray(), within(1e-9));
        double[][] ours = filter.covariance();
        for (int row = 0; row < STATES; row++) {
            assertThat(ours[row]).containsExactly(covariance.getRow(row), within(1e-12));
        }
    }

    private static UnscentedProcess<Reading> process(Cell cell) {
        return new UnscentedProcess<>() {
            @Override
            public UnscentedEvolution getEvolution(double previousTime, RealVector[] points, Reading reading) {
                RealMatrix transition = transition(reading.step());
                return new UnscentedEvolution(
                        reading.getTime(),
                        Arrays.stream(points).map(transition::operate).toArray(RealVector[]::new));
            }

            @Override
            public RealMatrix getProcessNoiseMatrix(double previousTime, RealVector state, Reading reading) {
                return variances(processNoise(reading.step()));
            }

            @Override
            public RealVector[] getPredictedMeasurements(RealVector[] points, Reading reading) {
                return Arrays.stream(points)
                        .map(point -> createRealVector(new double[] {voltageV(cell, point, reading.step())}))
                        .toArray(RealVector[]::new);
            }

            @Override
            public RealVector getInnovation(Reading reading, RealVector expected, RealVector state, RealMatrix spread) {
                return reading.getValue().subtract(expected);
            }
        };
    }

    private static double currentA(int step) {
        return (step / 25 % 2 == 0 ? 1.5 : -1.5) - 2 * Math.sin(step / 150.0);
    }

    private static double voltageV(Cell cell, RealVector x, int step) {
        return cell.ocvV(x.getEntry(0))
                + 0.05 * x.getEntry(1) * currentA(step)
                + x.getEntry(3)
                + x.getEntry(4)
                + x.getEntry(5);
    }

    /** Into a step, under a current that moves in a straight line. Nothing comes before the first. */
    private static RealMatrix transition(int step) {
        RealMatrix matrix = createRealIdentityMatrix(STATES);
        if (step == 0) {
            return matrix;
        }
        double fromA = currentA(step - 1);
        double toA = currentA(step);
        matrix.setEntry(0, 2, (fromA + toA) / 2 * PERIOD_S / 7200);
        for (int i = 0; i < TAU_S.length; i++) {
            double decay = Math.exp(-PERIOD_S / TAU_S[i]);
            double lagA = (toA - fromA) / PERIOD_S * TAU_S[i];
            matrix.setEntry(3 + i, 3 + i, decay);
            matrix.setEntry(3 + i, 1, PAIR_OHM[i] * (toA - lagA - decay * (fromA - lagA)));
        }
        return matrix;
    }

    /** The standard deviations that a step adds. */
    private static double[] processNoise(int step) {
        double seconds = step == 0 ? 0 : PERIOD_S;
        double root = Math.sqrt(seconds);
        double[] added = {NOISE.soc() * root, NOISE.resistance() * root, NOISE.capacity() * root, 0, 0, 0};
        for (int i = 0; i < TAU_S.length; i++) {
            added[3 + i] = NOISE.pairV() * Math.sqrt(-TAU_S[i] / 2 * Math.expm1(-2 * seconds / TAU_S[i]));
        }
        return added;
    }

    private static RealVector start(double soc) {
        return createRealVector(new double[] {soc, 1, 1, 0, 0, 0});
    }

    private static RealMatrix variances(double... deviations) {
        return createRealDiagonalMatrix(
                Arrays.stream(deviations).map(sd -> sd * sd).toArray());
    }

    private RealVector draw(double[] deviations) {
        return createRealVector(
                Arrays.stream(deviations).map(sd -> sd * random.nextGaussian()).toArray());
    }
}

package io.celltwin.simulator.internal.filter;

import static io.celltwin.support.internal.Durations.DAY_S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.simulator.internal.engine.Recorded;
import io.celltwin.simulator.internal.engine.RunConditions;
import io.celltwin.simulator.internal.engine.RunResult;
import io.celltwin.simulator.internal.engine.Simulator;
import io.celltwin.simulator.internal.engine.TestCells;
import io.celltwin.simulator.internal.engine.Until;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Yaml;
import java.util.Random;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KalmanFilterTest {
    private static final String WALK = "{kind: random-walk, current_A: 2, pulse: 1 min}";
    private static final FilterNoise NO_NOISE = new FilterNoise(0, 0, 0, 0, 0);

    private final Cell cell = TestCells.typical();
    private final Random random = new Random(1);

    private static RunConditions worn(double soc, double soh, double periodS) {
        return new RunConditions(soc, soh, Ambient.constant(25), periodS, 1, false);
    }

    /** Feeds the filter a run as noisy sensors would read it, and checks it after every block. */
    private RunResult track(KalmanFilter filter, Cell truth, String load, RunConditions start, double seconds) {
        return Simulator.run(truth, Recorded.profile(load), start, Until.time(seconds), block -> {
            for (int i = 0; i < block.size(); i++) {
                filter.update(
                        block.periodS(),
                        block.currentA()[i] + 0.002 * random.nextGaussian(),
                        block.voltageV()[i] + 0.001 * random.nextGaussian(),
                        block.temperatureDegC()[i]);
            }
            assertSound(filter);
        });
    }

    private static void assertSound(KalmanFilter filter) {
        assertThat(filter.soc()).isBetween(0.0, 1.0);
        assertThat(filter.resistanceFactor() + filter.capacitySoh() + filter.predictedV() + filter.socSd())
                .isFinite();
        assertThatNoException()
                .as("the covariance is positive definite")
                .isThrownBy(() -> new CholeskyDecomposition(MatrixUtils.createRealMatrix(filter.covariance()), 0, 0));
    }

    @ParameterizedTest
    @CsvSource({"0.8, 0.5", "0.8, 0", "0.2, 1", "1, 0", "0.3, 0", "0.3, 0.05"})
    void aWrongGuessIsForgottenInTenMinutes(double soc, double guess) {
        KalmanFilter filter = new KalmanFilter(cell, guess, FilterNoise.of(cell));
        RunResult end = track(filter, cell, WALK, worn(soc, 1, 1), 600);

        assertThat(filter.soc()).isCloseTo(end.soc(), within(0.02));
    }

    @Test
    void itLearnsResistanceAndCapacityAndStaysSoundOverAMillionSamples() {
        KalmanFilter filter = new KalmanFilter(cell, 0.5, FilterNoise.of(cell));
        RunResult end = track(filter, cell, WALK, worn(0.9, 0.85, 1), 1e6);

        assertThat(filter.soc()).isCloseTo(end.soc(), within(0.003));
        assertThat(filter.resistanceFactor()).isCloseTo(1.3, within(0.01));
        assertThat(filter.capacitySoh()).isCloseTo(0.85, within(0.005));
    }

    @Test
    void itFollowsACellWithEveryEffect() {
        Cell complete = TestCells.everything();
        KalmanFilter filter = new KalmanFilter(complete, 0.5, FilterNoise.of(cell));
        RunResult end = track(filter, complete, WALK, worn(0.9, 1, 1), DAY_S);

        assertThat(filter.soc()).isCloseTo(end.soc(), within(0.003));
        assertThat(filter.resistanceFactor()).isCloseTo(1, within(0.01));
        assertThat(filter.capacitySoh()).isCloseTo(1, within(0.005));
    }

    @Test
    void noiseSettingsOfZeroLeaveItSound() {
        KalmanFilter filter = new KalmanFilter(cell, 0.5, NO_NOISE);
        RunResult end = track(filter, cell, WALK, worn(0.9, 1, 1), 1e6);

        assertThat(filter.soc()).isCloseTo(end.soc(), within(0.02));
    }

    @Test
    void onAFlatOcvItCountsChargeAndAdmitsItsDoubt() {
        Cell flat = TestCells.bare("ocv_V: 3.3", "rc: [{r_ohm: 0.02, tau_s: 30}]");
        KalmanFilter filter = new KalmanFilter(flat, 0.5, FilterNoise.of(cell));
        String shallow = "{kind: constant, current_A: 1, soc_min: 0.3, soc_max: 0.7}";
        RunResult end = track(filter, flat, shallow, worn(0.6, 1, 1), DAY_S);

        assertThat(filter.soc()).isCloseTo(end.soc() - 0.1, within(0.005));
        assertThat(filter.socSd()).isGreaterThanOrEqualTo(KalmanFilter.START_SOC_SD);
        assertThat(filter.capacitySohSd()).isGreaterThanOrEqualTo(KalmanFilter.START_CAPACITY_SD);
    }

    @Test
    void tenMinuteSamplesAreEnoughForASlowLoad() {
        KalmanFilter filter = new KalmanFilter(cell, 0.5, FilterNoise.of(cell));
        RunResult end = track(filter, cell, "{kind: constant, current_A: 0.2}", worn(1, 1, 600), 30 * DAY_S + 1);

        assertThat(filter.soc()).isCloseTo(end.soc(), within(0.02));
        assertThat(filter.capacitySoh()).isCloseTo(1, within(0.03));
    }

    @Test
    void tenMinuteSamplesOfAFastLoadLeaveItSound() {
        KalmanFilter filter = new KalmanFilter(cell, 0.5, FilterNoise.of(cell));
        RunResult end = track(filter, cell, WALK, worn(1, 1, 600), 30 * DAY_S + 1);

        assertThat(filter.soc()).isCloseTo(end.soc(), within(0.15));
    }

    @Test
    void afterAGapItFindsTheSocAgainAndRemembersTheHealth() {
        KalmanFilter filter = new KalmanFilter(cell, 0.9, FilterNoise.of(cell));
        track(filter, cell, WALK, worn(0.9, 0.85, 1), DAY_S);
        filter.skipGap(filter.soc());
        RunResult end = track(filter, cell, WALK, worn(0.3, 0.85, 1), 600);

        assertThat(filter.soc()).isCloseTo(end.soc(), within(0.01));
        assertThat(filter.resistanceFactor()).isCloseTo(1.3, within(0.03));
    }

    @Test
    void aDayBetweenTwoSamplesUnderLoadLeavesItSoundAndItRecovers() {
        KalmanFilter filter = new KalmanFilter(cell, 0.9, FilterNoise.of(cell));
        track(filter, cell, WALK, worn(0.9, 1, 1), 3600);
        filter.update(DAY_S, -1, 3.7, 25);
        assertSound(filter);
        RunResult end = track(filter, cell, WALK, worn(0.55, 1, 1), 4 * 3600);

        assertThat(filter.soc()).isCloseTo(end.soc(), within(0.02));
        assertThat(filter.capacitySoh()).isCloseTo(1, within(0.05));
    }

    @Test
    void readingsOfAnotherCellAltogetherLeaveItSound() {
        KalmanFilter filter = new KalmanFilter(cell, 0.5, FilterNoise.of(cell));
        for (int i = 0; i < 20_000; i++) {
            filter.update(1, 100 * random.nextGaussian(), random.nextDouble(50), random.nextDouble(-40, 90));
        }
        assertSound(filter);
    }

    @Test
    void aModuleIsEstimatedExactlyAsOneOfItsCells() {
        assertThat(estimatesOfCellsInSeries(96)).containsExactly(estimatesOfCellsInSeries(1), within(1e-6));
    }

    private static double[] estimatesOfCellsInSeries(int cells) {
        String yaml = Numbers.format("""
                {format: 1, capacity_Ah: 2, voltage_limits_V: [%f, %f], r0_ohm: %f, rc: [{r_ohm: %3$f, tau_s: 30}],
                 ocv_V: {soc: [0, 0.5, 1], values: [%1$f, %f, %2$f]}}""", 3.0 * cells, 4.2 * cells, 0.02 * cells, 3.7 * cells);
        Cell module = CellFile.read(Yaml.parse(yaml, "module"));
        KalmanFilter filter = new KalmanFilter(module, 0.9, FilterNoise.of(module));
        Simulator.run(module, Recorded.profile(WALK), worn(0.8, 1, 10), Until.time(3000), block -> {
            for (int i = 0; i < block.size(); i++) {
                filter.update(block.periodS(), block.currentA()[i], block.voltageV()[i], 25);
            }
        });
        return new double[] {filter.soc(), filter.socSd(), filter.capacitySoh(), filter.resistanceFactor()};
    }
}

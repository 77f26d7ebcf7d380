package io.celltwin.ml.internal.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.family.Perceptrons;
import io.celltwin.ml.internal.model.AccumulatingReadout;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.SohCorrection;
import io.celltwin.ml.internal.score.CellScore;
import io.celltwin.ml.internal.score.Metric;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeltaSohTargetTest {
    private static final String BLIND = "{features: [temperature_mean, soh]}";
    private static final String BLENDED = "{features: [temperature_mean, voltage_mean, soh], blend: true}";

    private static Model train(Task task) {
        return task.train(task.inputs(), Perceptrons.PROBE, List.of(Precision.INT16X16), 1)
                .get(0);
    }

    private static double testScore(Task task, Model model, Metric score) {
        return task.score(model, Split.TEST, Arithmetic.INTEGER).get(score);
    }

    @Test
    void learnsAKnownLawFarBetterThanTheConstant() {
        Task task = ToyLives.task(BLIND, ToyLives.lives(0, 0));
        Model model = train(task);

        assertThat(testScore(task, model, Metric.R2)).isGreaterThan(0.99);
        assertThat(testScore(task, model, DeltaSohTarget.DRIFT))
                .isLessThan(task.baselines(Split.TEST).get("constant").get(DeltaSohTarget.DRIFT) / 20)
                .isCloseTo(task.score(model, Split.TEST, Arithmetic.FLOAT).get(DeltaSohTarget.DRIFT), within(0.005));
    }

    @Test
    void aModelNeverSeesTheTrueSohAfterTheStart() {
        Task task = ToyLives.task(BLENDED, ToyLives.lives(0.5, 0));
        Model model = train(task);
        Series life = task.data().test().get(0);

        assertThat(ToyLives.relabelled(life, soh -> 0).estimates(model)).isEqualTo(life.estimates(model));
    }

    @Test
    void baselinesScoreAsWorkedOutByHand() {
        int[][] twoWindows = new int[2][13];
        Series train = ToyLives.life(twoWindows, new double[] {1, 0.99, 0.96}, 1);
        Series test = ToyLives.life(twoWindows, new double[] {1, 0.99, 0.94}, 1);
        Task task = ToyLives.task("{transform: linear}", new Splits(List.of(train), List.of(train), List.of(test)));

        // The constant is 0.02 and the training range 0.02; the true losses are 0.01 and 0.05.
        Map<String, Double> constant =
                task.baselines(Split.TEST).get("constant").byKey();
        assertThat(constant.get("drift_points")).isCloseTo(2, within(1e-9));
        assertThat(constant.get("mae_percent")).isCloseTo(100, within(1e-9));
        assertThat(constant.get("r2")).isCloseTo(1 - (1 + 9) / 8.0, within(1e-9));
        assertThat(task.baselines(Split.TEST).get("no_aging").get(DeltaSohTarget.DRIFT))
                .isCloseTo(6, within(1e-9));
    }

    @Test
    void blendingFollowsCellsOfUnknownSizeAndAgingRate() {
        Splits lives = ToyLives.lives(0.5, 0.05);
        Task blind = ToyLives.task(BLIND, lives);
        Task blended = ToyLives.task(BLENDED, lives);
        Model model = train(blended);

        assertThat(model.correction().orElseThrow().calibrationWindows()).isPositive();
        assertThat(testScore(blended, model, DeltaSohTarget.DRIFT))
                .isLessThan(testScore(blind, train(blind), DeltaSohTarget.DRIFT) / 2);
    }

    @Test
    void onlyAWindowThatWasMeasuredAndIsPlausibleCorrects() {
        Task task = ToyLives.task(BLENDED, ToyLives.lives(0.5, 0));
        Model model = train(task);
        Series life = task.data().test().get(0);
        int[] row = life.examples().get(0).counts();
        int[] openWire = row.clone();
        openWire[life.features().indexOf("voltage_mean")] = 0;
        InputScale voltage = model.head().inputs().get(model.head().names().indexOf("voltage_mean"));
        int[] aLittleLow = row.clone();
        aLittleLow[life.features().indexOf("voltage_mean")] = voltage.min() - 3 * voltage.margin();
        DeltaSohEstimator estimator = follow(model, life, 0.9);
        life.examples().subList(0, 40).forEach(window -> estimator.accept(window.counts()));

        assertThat(List.of(estimator.accept(openWire), estimator.accept(row, true)))
                .allMatch(estimate -> estimate.raw() == estimate.predicted() * DeltaSohEstimator.ONE);
        assertThat(estimator.outOfRange(aLittleLow)).contains("voltage_mean");
        assertThat(List.of(estimator.accept(row), estimator.accept(aLittleLow)))
                .allMatch(estimate -> estimate.raw() != estimate.predicted() * DeltaSohEstimator.ONE);
    }

    @Test
    void aCheckHoldsAgainstAReadingThatDisagreesWithIt() {
        Task task = ToyLives.task(BLENDED, ToyLives.lives(0.5, 0));
        Model trained = train(task);
        SohCorrection withoutSizing =
                new SohCorrection(trained.correction().orElseThrow().reading(), 20_000, 0, 0);
        Series life = task.data().test().get(0);
        DeltaSohEstimator estimator =
                follow(trained.with(AccumulatingReadout.plain(0).with(withoutSizing)), life, 1);
        for (int w = 0; w < life.size(); w++) {
            if (w == life.size() / 4) {
                estimator.set(life.truthBefore(w) - 0.05);
            }
            estimator.accept(life.examples().get(w).counts());
        }

        assertThat(life.size() * 3 / 4).isGreaterThan(withoutSizing.recalibrationWindows() + 10);
        assertThat(estimator.soh()).isCloseTo(life.truth(life.size() - 1) - 0.05, within(0.025));
    }

    private static DeltaSohEstimator follow(Model model, Series life, double startSoh) {
        return model.readout()
                .accumulating()
                .orElseThrow()
                .estimator(model, life.features(), Arithmetic.INTEGER, startSoh);
    }

    @Test
    void theIntervalHoldsMostUnseenLives() {
        Task task = ToyLives.task(BLIND, ToyLives.lives(0.2, 0));
        Model model = train(task);

        assertThat(ConformalBand.coverage(
                        model, model.interval().orElseThrow(), task.data().test()))
                .isGreaterThanOrEqualTo(0.75);
        assertThat(model.interval().orElseThrow().widthPerFade() * AccumulatingReadout.Interval.spread(0.1))
                .isLessThan(0.07);
        assertThat(ConformalBand.calibrate(model, task.data().validation().subList(0, 8)))
                .isEmpty();
    }

    /** Each cycle takes 2 h: a discharge at 1 A that is 1 % shorter than the first, a charge, and a rest. */
    @Test
    void aLogThatStatesNoCapacityIsLabelledAndScoredByTheChecksInIt() {
        double[] timeS =
                IntStream.range(0, 20 * 1200).mapToDouble(row -> 6.0 * row).toArray();
        DoubleUnaryOperator along = t -> t % 7200 / (3000 * (1 - 0.01 * Math.floor(t / 7200)));
        double[] currentA = Arrays.stream(timeS)
                .map(along)
                .map(x -> x == 0 || x > 2 ? 0 : x <= 1 ? -1 : 1)
                .toArray();
        double[] voltageV = Arrays.stream(timeS)
                .map(along)
                .map(x -> 3 + Math.min(1, Math.abs(1 - x)))
                .toArray();
        CellLog log = CellLog.of(Trace.of(
                "log",
                timeS,
                currentA,
                voltageV,
                Arrays.stream(timeS).map(t -> 25).toArray()));

        Series life =
                MeasuredSoh.of(log, ToyLives.EXTRACTOR, List.of("voltage_max")).labelled(1);
        CellScore score = DeltaSohTarget.DEFAULT
                .evaluate(train(ToyLives.task(BLIND, ToyLives.lives(0, 0))), log)
                .score();

        assertThat(life.decrements()).hasSize(19);
        assertThat(Arrays.stream(life.decrements()))
                .allSatisfy(delta -> assertThat(delta).isCloseTo(0.01, within(2e-3)));
        assertThat(score.checks()).isEqualTo(20);
        assertThat(score.baselines().get("no_aging")).isCloseTo(9.5, within(0.2));
    }
}

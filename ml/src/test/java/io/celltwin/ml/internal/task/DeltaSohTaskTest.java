package io.celltwin.ml.internal.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.family.Perceptrons;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DeltaSohTaskTest {
    private static final String BLIND = "{features: [temperature_mean, soh]}";
    private static final String BLENDED = "{features: [temperature_mean, voltage_mean, soh], blend: true}";

    private static Model train(DeltaSohTask task) {
        return task.train(task.inputs(), Perceptrons.PROBE, List.of(Precision.INT16X16), 1)
                .get(0);
    }

    private static double testScore(DeltaSohTask task, Model model, String score) {
        return task.score(model, Split.TEST, Arithmetic.INTEGER).get(score);
    }

    @Test
    void learnsAKnownLawFarBetterThanTheConstant() {
        DeltaSohTask task = ToyLives.task(BLIND, ToyLives.lives(0, 0));
        Model model = train(task);

        assertThat(testScore(task, model, "r2")).isGreaterThan(0.99);
        assertThat(testScore(task, model, DeltaSohTask.DRIFT))
                .isLessThan(task.baselines(Split.TEST).get("constant").get(DeltaSohTask.DRIFT) / 20)
                .isCloseTo(task.score(model, Split.TEST, Arithmetic.FLOAT).get(DeltaSohTask.DRIFT), within(0.005));
    }

    @Test
    void aModelNeverSeesTheTrueSohAfterTheStart() {
        DeltaSohTask task = ToyLives.task(BLENDED, ToyLives.lives(0.5, 0));
        Model model = train(task);
        Life life = task.lives().test().get(0);
        double[] unknown = new double[life.soh().length];
        unknown[0] = 1;

        assertThat(new Life("", Map.of(), life.features(), unknown, 7)
                        .follow(model, Arithmetic.INTEGER)
                        .soh())
                .isEqualTo(life.follow(model, Arithmetic.INTEGER).soh());
    }

    @Test
    void baselinesScoreAsWorkedOutByHand() {
        int[][] twoWindows = new int[2][13];
        Life train = new Life("", Map.of(), twoWindows, new double[] {1, 0.99, 0.96}, 1);
        Life test = new Life("", Map.of(), twoWindows, new double[] {1, 0.99, 0.94}, 1);
        DeltaSohTask task =
                ToyLives.task("{transform: linear}", new Lives(List.of(train), List.of(train), List.of(test)));

        // The constant is 0.02 and the training range 0.02; the true losses are 0.01 and 0.05.
        Map<String, Double> constant = task.baselines(Split.TEST).get("constant");
        assertThat(constant.get("drift_points")).isCloseTo(2, within(1e-9));
        assertThat(constant.get("mae_percent")).isCloseTo(100, within(1e-9));
        assertThat(constant.get("r2")).isCloseTo(1 - (1 + 9) / 8.0, within(1e-9));
        assertThat(task.baselines(Split.TEST).get("no_aging").get("drift_points"))
                .isCloseTo(6, within(1e-9));
    }

    @Test
    void blendingFollowsCellsOfUnknownSizeAndAgingRate() {
        Lives lives = ToyLives.lives(0.5, 0.05);
        DeltaSohTask blind = ToyLives.task(BLIND, lives);
        DeltaSohTask blended = ToyLives.task(BLENDED, lives);
        Model model = train(blended);

        assertThat(model.blend().sizingWindows()).isPositive();
        assertThat(testScore(blended, model, DeltaSohTask.DRIFT))
                .isLessThan(testScore(blind, train(blind), DeltaSohTask.DRIFT) / 2);
    }

    @Test
    void theIntervalHoldsMostUnseenLives() {
        DeltaSohTask task = ToyLives.task(BLIND, ToyLives.lives(0.2, 0));
        Model model = train(task);

        assertThat(Intervals.coverage(
                        model, model.fade().interval(), task.lives().test()))
                .isGreaterThanOrEqualTo(0.75);
        assertThat(model.fade().interval().halfWidth(0.1)).isLessThan(0.07);
        assertThat(Intervals.calibrate(model, task.lives().validation().subList(0, 8)))
                .isNull();
    }
}

package io.celltwin.ml.internal.task;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.family.Perceptrons;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.Fade;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.support.internal.Ordered;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Predicting the fall in SOH over each window from its statistics.
 *
 * <p>A model trains on the true SOH as its age, but is always scored on its own running estimate, because no device knows
 * the truth.
 */
public final class DeltaSohTask implements Task {
    public static final String DRIFT = "drift_points";
    public static final String WORST_DRIFT = "worst_drift_points";
    public static final String LIFE_ERROR = "soh_mae_points";

    static final double COUNT_SIZE = 1.0 / DeltaSohEstimator.ONE;

    /** The logarithm is only tried when no more than this share of the losses is negative, as a filter's often are. */
    private static final double MAX_NEGATIVE_SHARE = 0.01;

    private final DeltaSohSpec spec;
    private final Input.Statistics input;
    private final Lives lives;
    private final double meanFadePerWindow;
    private final boolean logarithmic;
    private final LabelledRows rows;
    private final DoubleSummaryStatistics trainingLoss;

    private DeltaSohTask(
            DeltaSohSpec spec, Input.Statistics input, Lives lives, double meanFadePerWindow, boolean logarithmic) {
        this.spec = spec;
        this.input = input;
        this.lives = lives;
        this.meanFadePerWindow = meanFadePerWindow;
        this.logarithmic = logarithmic;
        this.rows = lossRows(spec.features(), lives.train());
        this.trainingLoss = Arrays.stream(rows.labels()).summaryStatistics();
    }

    /**
     * Sets the task up. Unless the study fixes it, a small network is trained on the loss and on its logarithm, and the
     * one that drifts less on the validation runs decides for the whole search.
     *
     * @param meanFadePerWindow of the measured cell behind the twin, or NaN to take that of the training runs
     */
    public static DeltaSohTask of(
            DeltaSohSpec spec, Input.Statistics input, Lives lives, double meanFadePerWindow, long seed) {
        double[] losses = Lives.losses(lives.train());
        double meanLoss = Arrays.stream(losses).average().orElseThrow();
        double fade = Double.isNaN(meanFadePerWindow) ? meanLoss : meanFadePerWindow;
        DeltaSohTask linear = new DeltaSohTask(spec, input, lives, fade, false);
        DeltaSohTask log = new DeltaSohTask(spec, input, lives, fade, true);
        boolean mostlyLosses = meanLoss > 0
                && Arrays.stream(losses).filter(loss -> loss < 0).count() <= MAX_NEGATIVE_SHARE * losses.length;
        return switch (spec.transform()) {
            case LINEAR -> linear;
            case LOG -> meanLoss > 0 ? log : linear;
            case AUTO -> mostlyLosses && log.probe(seed) <= linear.probe(seed) ? log : linear;
        };
    }

    /** The same task with other lives to learn from. */
    public DeltaSohTask on(Lives others) {
        return new DeltaSohTask(spec, input, others, meanFadePerWindow, logarithmic);
    }

    public Lives lives() {
        return lives;
    }

    @Override
    public List<String> inputs() {
        return spec.features();
    }

    @Override
    public Examples examples(List<String> inputs) {
        return rows.select(inputs).examples(logarithmic);
    }

    @Override
    public List<Model> train(List<String> inputs, TrainingJob recipe, List<Precision> precisions, long seed) {
        List<Model> models = accumulating(inputs, recipe, precisions, seed);
        if (spec.blend()) {
            List<Head> readings =
                    Blending.rows(inputs, lives.train(), seed).train(recipe, precisions, COUNT_SIZE, false, seed);
            for (int i = 0; i < models.size(); i++) {
                models.set(i, Blending.tune(models.get(i), readings.get(i), lives.validation()));
            }
        }
        return models.stream()
                .map(model ->
                        model.withFade(new Fade(meanFadePerWindow, Intervals.calibrate(model, lives.validation()))))
                .toList();
    }

    @Override
    public Map<String, Double> score(Model model, Split split, Arithmetic arithmetic) {
        return score(split, life -> life.follow(model, arithmetic));
    }

    @Override
    public Map<String, Map<String, Double>> baselines(Split split) {
        Map<String, Map<String, Double>> baselines = new LinkedHashMap<>();
        baselines.put("constant", score(split, life -> life.fadeSteadily(trainingLoss.getAverage())));
        baselines.put("no_aging", score(split, life -> life.fadeSteadily(0)));
        return baselines;
    }

    /** The paper's count: one operation for each sample and feature. */
    @Override
    public long inputOperations(Model model) {
        return input.windowSamples()
                * model.inputNames().stream()
                        .filter(name -> !name.equals(DeltaSohEstimator.SOH_INPUT))
                        .count();
    }

    @Override
    public Map<String, Object> settings() {
        return Ordered.map(
                "period_s", input.periodS(), "window_s", input.windowS(), "transform", logarithmic ? "log" : "linear");
    }

    private List<Model> accumulating(List<String> inputs, TrainingJob recipe, List<Precision> precisions, long seed) {
        List<Model> models = new ArrayList<>();
        for (Head head : rows.select(inputs).train(recipe, precisions, COUNT_SIZE, logarithmic, seed)) {
            models.add(Model.of(recipe.family(), Target.DELTA_SOH, input, head));
        }
        return models;
    }

    private double probe(long seed) {
        Model model = accumulating(inputs(), Perceptrons.PROBE, List.of(Precision.INT16X16), seed)
                .get(0);
        return lives.validation().stream()
                .mapToDouble(life -> life.meanGapPoints(model))
                .sum();
    }

    private Map<String, Double> score(Split split, Function<Life, Life.Estimate> estimator) {
        Errors windows = new Errors();
        DoubleSummaryStatistics drift = new DoubleSummaryStatistics();
        DoubleSummaryStatistics gap = new DoubleSummaryStatistics();
        for (Life life : lives.of(split)) {
            Life.Estimate estimate = estimator.apply(life);
            for (int w = 0; w < life.windows(); w++) {
                windows.add(estimate.loss()[w], life.loss(w));
            }
            drift.accept(Math.abs(life.driftPoints(estimate)));
            gap.accept(life.meanGapPoints(estimate));
        }
        // The paper scales delta-SOH to its training range before it takes errors.
        double range = Math.max(COUNT_SIZE, trainingLoss.getMax() - trainingLoss.getMin());
        Map<String, Double> scores = new LinkedHashMap<>();
        scores.put(DRIFT, drift.getAverage());
        scores.put(WORST_DRIFT, drift.getMax());
        scores.put(LIFE_ERROR, gap.getAverage());
        scores.put("r2", windows.r2());
        scores.put("mae_percent", 100 * windows.mae() / range);
        scores.put("mse_percent", 100 * windows.mse() / (range * range));
        return scores;
    }

    private static LabelledRows lossRows(List<String> names, List<Life> lives) {
        int[] columns = DeltaSohEstimator.columns(names);
        List<int[]> values = new ArrayList<>();
        for (Life life : lives) {
            for (int w = 0; w < life.windows(); w++) {
                values.add(
                        DeltaSohEstimator.row(columns, life.features()[w], DeltaSohEstimator.sohInput(life.soh()[w])));
            }
        }
        return new LabelledRows(names, values.toArray(int[][]::new), Lives.losses(lives));
    }
}

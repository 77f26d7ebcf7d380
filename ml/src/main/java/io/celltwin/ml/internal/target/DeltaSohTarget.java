package io.celltwin.ml.internal.target;

import io.celltwin.features.internal.FeatureExtractor;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.ml.internal.data.LabelledRows;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.family.Perceptrons;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.AccumulatingReadout;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.Estimand;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.FeatureSelection;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.Readout;
import io.celltwin.ml.internal.score.CellEstimates;
import io.celltwin.ml.internal.score.Errors;
import io.celltwin.ml.internal.score.Metric;
import io.celltwin.ml.internal.score.Scores;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fall in SOH over each window. A model trains on the true SOH as its age, but is always scored on its own running
 * estimate, because no device knows the truth.
 *
 * @param corrected whether models get a {@link SohCorrection}
 * @param meanDeltaSoh for each window, of the measured cell behind the twin; NaN takes that of the training runs
 */
public record DeltaSohTarget(Transform transform, boolean corrected, double meanDeltaSoh) implements Target {
    /** Whether a model learns delta-SOH or its logarithm. */
    public enum Transform {
        AUTO,
        LINEAR,
        LOG
    }

    public static final DeltaSohTarget DEFAULT = new DeltaSohTarget(Transform.AUTO, false, Double.NaN);

    public static final List<String> EXTENDED_INPUTS = Stream.concat(
                    WindowFeature.KEYS.stream(), Stream.of(DeltaSohEstimator.SOH_INPUT.name()))
            .toList();

    public static final Metric DRIFT = Metric.error("drift_points", "Drift", "points");
    public static final Metric WORST_DRIFT = Metric.error("worst_drift_points", "Worst drift", "points");
    public static final Metric MAE_PERCENT = Metric.error("mae_percent", "MAE", "%");
    private static final List<Metric> METRICS = List.of(
            DRIFT,
            WORST_DRIFT,
            Metric.error("soh_mae_points", "SOH MAE", "points"),
            Metric.R2,
            MAE_PERCENT,
            Metric.error("mse_percent", "MSE", "%"));

    /** The logarithm is only tried when no more than this share of the labels is negative, as a filter's often are. */
    private static final double MAX_NEGATIVE_SHARE = 0.01;

    public static DeltaSohTarget read(Node task) {
        return new DeltaSohTarget(
                task.find("transform").map(node -> node.choice(Transform.class)).orElse(Transform.AUTO),
                task.flag("blend", false),
                Double.NaN);
    }

    /** The inputs that a study's {@code task.features} names. */
    public static List<String> inputs(Node task) {
        Optional<Node> features = task.find("features");
        if (features.filter(Node::isList).isPresent()) {
            return features.get().items().stream()
                    .map(item -> item.choice(EXTENDED_INPUTS))
                    .distinct()
                    .toList();
        }
        boolean published = features.filter(
                        node -> node.choice(List.of("extended", "published")).equals("published"))
                .isPresent();
        return published
                ? WindowFeature.PUBLISHED.stream().map(WindowFeature::key).toList()
                : EXTENDED_INPUTS;
    }

    public DeltaSohTarget withMeanDeltaSoh(double mean) {
        return new DeltaSohTarget(transform, corrected, mean);
    }

    @Override
    public Estimand estimand() {
        return new Estimand("delta-soh", Labels.ESTIMATED_SOH, "SOH", "the state of health", "%");
    }

    @Override
    public double countSize() {
        return 1.0 / DeltaSohEstimator.ONE;
    }

    @Override
    public AccumulatingReadout readout() {
        return AccumulatingReadout.plain(meanDeltaSoh);
    }

    @Override
    public List<Metric> metrics() {
        return METRICS;
    }

    @Override
    public boolean logarithmic() {
        return transform == Transform.LOG;
    }

    @Override
    public Map<String, Object> settings(FeatureExtractor extractor) {
        return Ordered.map(
                "period_s", extractor.periodS(), "window_s", extractor.windowS(), "transform", Names.of(transform));
    }

    /**
     * Unless the study fixes the transform, a small network is trained with each, and the one that follows the validation
     * runs more closely decides for the whole search.
     */
    @Override
    public Target tuned(Task task, long seed) {
        double[] labels = deltaSoh(task.data().train()).toArray();
        double mean = Arrays.stream(labels).average().orElseThrow();
        boolean log = mean > 0
                && switch (transform) {
                    case LINEAR -> false;
                    case LOG -> true;
                    case AUTO ->
                        Arrays.stream(labels).filter(label -> label < 0).count() <= MAX_NEGATIVE_SHARE * labels.length
                                && probe(task, Transform.LOG, seed) <= probe(task, Transform.LINEAR, seed);
                };
        return new DeltaSohTarget(
                log ? Transform.LOG : Transform.LINEAR, corrected, Double.isNaN(meanDeltaSoh) ? mean : meanDeltaSoh);
    }

    private static double probe(Task task, Transform transform, long seed) {
        Model model = task.with(new DeltaSohTarget(transform, false, 0))
                .train(task.inputs(), Perceptrons.PROBE, List.of(Precision.INT16X16), seed)
                .get(0);
        return CorrectionTraining.meanError(model, task.data().validation());
    }

    @Override
    public LabelledRows rows(List<Series> series, List<String> inputs, int steps) {
        LabelledRows.Builder rows = new LabelledRows.Builder();
        for (Series life : series) {
            FeatureSelection selection = FeatureSelection.of(life.features(), inputs, steps);
            for (int w = 0; w < life.size(); w++) {
                double soh = life.truthBefore(w);
                rows.add(
                        selection.apply(life.examples().get(w).counts(), DeltaSohEstimator.sohInput(soh)),
                        soh - life.truth(w));
            }
        }
        return rows.build(inputs);
    }

    @Override
    public List<Model> calibrate(
            List<Head> heads,
            BiFunction<Head, Readout, Model> assemble,
            Splits data,
            TrainingJob job,
            List<Precision> precisions,
            long seed) {
        List<Model> models = Target.super.calibrate(heads, assemble, data, job, precisions, seed);
        List<Head> readings = corrected
                ? CorrectionTraining.rows(models.get(0).head().names(), data.train(), seed)
                        .train(job, precisions, countSize(), false, seed)
                : List.of();
        List<Model> calibrated = new ArrayList<>();
        for (Model plain : models) {
            Model model = corrected
                    ? CorrectionTraining.tune(plain, readout(), readings.get(calibrated.size()), data.validation())
                    : plain;
            calibrated.add(model.with(new AccumulatingReadout(
                    meanDeltaSoh, ConformalBand.calibrate(model, data.validation()), model.correction())));
        }
        return calibrated;
    }

    @Override
    public Scores score(Predictor predictor, List<Series> scored, List<Series> train) {
        Errors windows = new Errors();
        DoubleSummaryStatistics drift = new DoubleSummaryStatistics();
        DoubleSummaryStatistics overLife = new DoubleSummaryStatistics();
        for (Series life : scored) {
            List<Estimate> estimates = predictor.apply(life);
            double[] deltaSoh = life.decrements();
            IntStream.range(0, life.size())
                    .forEach(w -> windows.add(estimates.get(w).predicted(), deltaSoh[w]));
            drift.accept(driftPoints(life, estimates));
            overLife.accept(100 * life.meanAbsoluteError(estimates));
        }
        // Alamin et al. (2024) scale delta-SOH to its training range before they take errors.
        DoubleSummaryStatistics labels = deltaSoh(train).summaryStatistics();
        double range = Math.max(countSize(), labels.getMax() - labels.getMin());
        return new Scores(
                METRICS,
                List.of(
                        drift.getAverage(),
                        drift.getMax(),
                        overLife.getAverage(),
                        windows.r2(),
                        100 * windows.mae() / range,
                        100 * windows.mse() / (range * range)));
    }

    /** How far the estimate is from the truth at the end of a life. */
    public static double driftPoints(Series life, List<Estimate> estimates) {
        return Math.abs(100 * (estimates.get(life.size() - 1).value() - life.truth(life.size() - 1)));
    }

    @Override
    public Map<String, Predictor> baselines(List<Series> train) {
        Map<String, Predictor> baselines = new LinkedHashMap<>();
        baselines.put("constant", steadyFade(deltaSoh(train).average().orElseThrow()));
        baselines.put("no_aging", steadyFade(0));
        return baselines;
    }

    /** The model starts at an SOH of 1, and is read at each capacity check. */
    @Override
    public CellEstimates evaluate(Model model, CellLog cell) {
        MeasuredSoh measured = MeasuredSoh.of(cell, model.extractor(), model.features());
        Series life = measured.labelled(measured.firstCapacityAh());
        Map<String, double[]> baselines = new LinkedHashMap<>();
        double mean = model.readout().accumulating().orElseThrow().meanDeltaSoh();
        DoubleFunction<double[]> fading =
                deltaSoh -> measured.atChecks(steadyFade(deltaSoh).apply(life)).stream()
                        .mapToDouble(Estimate::value)
                        .toArray();
        baselines.put("no_aging", fading.apply(0));
        baselines.put("mean_fade", fading.apply(mean));
        int[] checks = IntStream.range(0, measured.checkTimeS().length).toArray();
        return new CellEstimates(
                cell.name(),
                estimand(),
                life.size(),
                measured.checkTimeS(),
                measured.checkSoh(),
                measured.atChecks(life.estimates(model)),
                baselines,
                checks,
                CellEstimates.Readings.NONE);
    }

    private static Predictor steadyFade(double deltaSoh) {
        return life -> DoubleStream.iterate(life.start(), soh -> Math.max(0, Math.min(1, soh - deltaSoh)))
                .skip(1)
                .limit(life.size())
                .mapToObj(soh -> new Estimate(soh, 0, deltaSoh))
                .toList();
    }

    public static DoubleStream deltaSoh(List<Series> lives) {
        return lives.stream().map(Series::decrements).flatMapToDouble(Arrays::stream);
    }
}

package io.celltwin.ml.internal.target;

import io.celltwin.features.internal.FeatureExtractor;
import io.celltwin.ml.internal.data.LabelledRows;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Estimand;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.Readout;
import io.celltwin.ml.internal.score.CellEstimates;
import io.celltwin.ml.internal.score.Metric;
import io.celltwin.ml.internal.score.Scores;
import io.celltwin.traces.internal.CellLog;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** What a model learns to estimate: how data are labelled for it, and how its estimates are scored. {@link Targets} lists them. */
public interface Target {
    /** Estimates every example of a series: a model does, or a trivial baseline. */
    interface Predictor extends Function<Series, List<Estimate>> {}

    Estimand estimand();

    /** What one count of a head's output is worth. */
    double countSize();

    /** The readout of a model before it is calibrated. */
    Readout readout();

    /** The first is the one to rank by, unless the study says otherwise. */
    List<Metric> metrics();

    /** What a head of these inputs is given for each example, and what it should predict. */
    LabelledRows rows(List<Series> series, List<String> inputs, int steps);

    /** Scores a predictor on some series. A metric may be scaled to the training data. */
    Scores score(Predictor predictor, List<Series> scored, List<Series> train);

    /** The trivial ways to do without a model, by name. */
    Map<String, Predictor> baselines(List<Series> train);

    /** Runs a model over a measured cell whose truth its log tells. Any other is refused. */
    CellEstimates evaluate(Model model, CellLog cell);

    default Predictor predictor(Model model, Arithmetic arithmetic) {
        return series -> series.estimates(model, arithmetic);
    }

    /** Whether heads learn the logarithm of their label. */
    default boolean logarithmic() {
        return false;
    }

    /** Settles what the study left open, once and before any search. */
    default Target tuned(Task task, long seed) {
        return this;
    }

    /** Makes models of newly trained heads, and fits their readouts. The precision varies fastest among them. */
    default List<Model> calibrate(
            List<Head> heads,
            BiFunction<Head, Readout, Model> assemble,
            Splits data,
            TrainingJob job,
            List<Precision> precisions,
            long seed) {
        return heads.stream().map(head -> assemble.apply(head, readout())).toList();
    }

    /** What sets a task apart from the others in one search. */
    default Map<String, Object> settings(FeatureExtractor extractor) {
        return Map.of();
    }

    /** A metric on the test data in finer detail, for models that are set side by side. */
    default Map<String, Double> details(Model model, Splits data, Metric metric) {
        return Map.of();
    }
}

package io.celltwin.ml.internal.target;

import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.data.LabelledRows;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.model.DirectReadout;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.FeatureSelection;
import io.celltwin.ml.internal.score.Errors;
import io.celltwin.ml.internal.score.Metric;
import io.celltwin.ml.internal.score.Scores;
import io.celltwin.support.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A target whose examples each stand alone. Errors are pooled over all of them. */
public interface DirectTarget extends Target {
    @Override
    default DirectReadout readout() {
        return DirectReadout.PLAIN;
    }

    /** The name of the baseline that gives each example's {@link Example#naive} value. */
    default String naiveBaseline() {
        return "naive";
    }

    @Override
    default List<Metric> metrics() {
        String unit = estimand().errorUnit();
        return List.of(Metric.error("rmse", "RMSE", unit), Metric.error("mae", "MAE", unit), Metric.R2);
    }

    @Override
    default LabelledRows rows(List<Series> series, List<String> inputs, int steps) {
        DirectReadout readout = readout();
        if (!readout.relativeTo().stream().allMatch(inputs::contains)) {
            throw new InputException(
                    "explore.feature_counts",
                    "a subset lacks the " + readout.relativeTo().orElseThrow() + " that a forecast starts from",
                    "Keep more inputs.");
        }
        LabelledRows.Builder rows = new LabelledRows.Builder();
        for (Series each : series) {
            FeatureSelection selection = FeatureSelection.of(each.features(), inputs, steps);
            for (Example example : each.examples()) {
                int[] row = selection.apply(example.counts());
                rows.add(
                        readout.differences(inputs, row),
                        example.truth() - readout.offset() - readout.base(inputs, row) * countSize());
            }
        }
        return rows.build(inputs);
    }

    @Override
    default Scores score(Predictor predictor, List<Series> scored, List<Series> train) {
        Errors errors = new Errors();
        for (Series series : scored) {
            List<Estimate> estimates = predictor.apply(series);
            IntStream.range(0, series.size())
                    .forEach(i -> errors.add(estimates.get(i).value(), series.truth(i)));
        }
        double scale = estimand().scale();
        return new Scores(metrics(), List.of(scale * errors.rmse(), scale * errors.mae(), errors.r2()));
    }

    @Override
    default Map<String, Predictor> baselines(List<Series> train) {
        return baselines(meanTruth(train), train);
    }

    /** The mean training label, and the target's own baseline if these series have one. */
    default Map<String, Predictor> baselines(double meanTruth, List<Series> like) {
        Map<String, Predictor> baselines = new LinkedHashMap<>();
        baselines.put("constant", series -> Collections.nCopies(series.size(), Estimate.of(meanTruth)));
        if (Splits.examples(like).noneMatch(example -> Double.isNaN(example.naive()))) {
            baselines.put(
                    naiveBaseline(),
                    series -> series.examples().stream()
                            .map(example -> Estimate.of(example.naive()))
                            .toList());
        }
        return baselines;
    }

    static double meanTruth(List<Series> series) {
        return Splits.examples(series).mapToDouble(Example::truth).average().orElseThrow();
    }
}

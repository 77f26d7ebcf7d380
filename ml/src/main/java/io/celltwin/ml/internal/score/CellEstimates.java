package io.celltwin.ml.internal.score;

import io.celltwin.ml.internal.model.Estimand;
import io.celltwin.ml.internal.model.Estimate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model in its integer form beside the truth and the baselines, at each point where one cell's truth is known. Values
 * are in the estimand's own unit.
 *
 * @param windows how many rows the model was run on
 * @param checks which capacity check each point belongs to; empty if the truth does not come from checks
 */
public record CellEstimates(
        String name,
        Estimand estimand,
        int windows,
        double[] timeS,
        double[] truth,
        List<Estimate> estimates,
        Map<String, double[]> baselines,
        int[] checks,
        Readings readings) {
    /** The readings of capacity that a tracker used, as SOH. */
    public record Readings(double[] timeS, double[] soh) {
        public static final Readings NONE = new Readings(new double[0], new double[0]);
    }

    public double[] column(ToDoubleFunction<Estimate> value) {
        return estimates.stream().mapToDouble(value).toArray();
    }

    public CellEstimates withBaselines(Map<String, double[]> all) {
        return new CellEstimates(name, estimand, windows, timeS, truth, estimates, all, checks, readings);
    }

    /** The share of the truths that lie within the prediction interval, if there is one. */
    private @Nullable Double withinBand() {
        if (Double.isNaN(estimates.get(estimates.size() - 1).lower())) {
            return null;
        }
        return (double) IntStream.range(0, truth.length)
                        .filter(i -> estimates.get(i).lower() <= truth[i]
                                && truth[i] <= estimates.get(i).upper())
                        .count()
                / truth.length;
    }

    public CellScore score() {
        double scale = estimand.scale();
        double[] estimate = column(Estimate::value);
        Errors errors = Errors.of(estimate, truth);
        Map<Integer, Errors> byCheck = new TreeMap<>();
        for (int i = 0; i < checks.length; i++) {
            byCheck.computeIfAbsent(checks[i], unused -> new Errors()).add(estimate[i], truth[i]);
        }
        double mae =
                byCheck.values().stream().mapToDouble(Errors::mae).average().orElse(errors.mae());
        Map<String, Double> ofBaselines = new LinkedHashMap<>();
        baselines.forEach((baseline, values) ->
                ofBaselines.put(baseline, scale * Errors.of(values, truth).mae()));
        return new CellScore(
                name,
                byCheck.isEmpty() ? null : byCheck.size(),
                windows,
                estimand.errorUnit(),
                scale * errors.mae(),
                scale * errors.rmse(),
                scale == 1 ? null : scale * mae,
                withinBand(),
                ofBaselines);
    }
}

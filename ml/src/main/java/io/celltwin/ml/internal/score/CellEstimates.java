package io.celltwin.ml.internal.score;

import io.celltwin.ml.internal.model.Estimand;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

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
        double[] estimate,
        Map<String, double[]> baselines,
        int[] checks) {
    public CellScore score() {
        double scale = estimand.scale();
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
                ofBaselines);
    }
}

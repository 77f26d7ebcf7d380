package io.celltwin.ml.internal.score;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.celltwin.support.internal.Numbers;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How well a model in its integer form does on one measured cell. As JSON, it is that cell's entry in {@code evaluate}.
 *
 * @param checks how many capacity checks gave the truth, if any did
 * @param maePoints only for SOC and SOH; each capacity check counts once, however many windows it gives
 * @param withinBand the share of the truths within the model's prediction interval, if it has one
 * @param baselines the MAE of each trivial way to do without a model
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record CellScore(
        String name,
        @Nullable Integer checks,
        int windows,
        String unit,
        double mae,
        double rmse,
        @Nullable Double maePoints,
        @Nullable Double withinBand,
        Map<String, Double> baselines) {
    /** The baselines that do at least as well as the model. */
    public List<String> unbeatenBaselines() {
        return baselines.keySet().stream()
                .filter(baseline -> baselines.getOrDefault(baseline, Double.NaN) <= mae)
                .toList();
    }

    public String describe() {
        String others = baselines.entrySet().stream()
                .map(baseline -> baseline.getKey().replace('_', ' ') + " " + Numbers.text(baseline.getValue(), 3))
                .collect(Collectors.joining(", "));
        return Numbers.format(
                        "%s: MAE %s and RMSE %s %s over %s (MAE of %s)",
                        name,
                        Numbers.text(mae, 3),
                        Numbers.text(rmse, 3),
                        unit,
                        checks == null ? Numbers.count(windows, "window") : Numbers.count(checks, "check"),
                        others)
                + (withinBand == null ? "" : Numbers.format("; %.0f %% within the band", 100 * withinBand))
                + (unbeatenBaselines().isEmpty() ? "" : "; the model loses to a baseline");
    }
}

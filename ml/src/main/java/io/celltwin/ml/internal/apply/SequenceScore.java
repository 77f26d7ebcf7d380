package io.celltwin.ml.internal.apply;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Signal;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.ml.internal.sequence.Cutter;
import io.celltwin.ml.internal.sequence.Estimator;
import io.celltwin.ml.internal.sequence.Labelling;
import io.celltwin.ml.internal.sequence.Scoring;
import io.celltwin.ml.internal.sequence.Window;
import io.celltwin.ml.internal.task.Errors;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.CellLog;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How well a sequence model, in its integer form, does on one measured cell.
 *
 * @param maePoints only for SOC and SOH; for SOH each capacity check counts once, however many windows it gives
 * @param baselines the MAE of each trivial way to do without a model
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record SequenceScore(
        String name,
        int windows,
        String unit,
        double mae,
        double rmse,
        @Nullable Double maePoints,
        Map<String, Double> baselines)
        implements Score {
    /** Where in its origin's data a model keeps its {@link Terms}. */
    public static final String ORIGIN_KEY = "scoring";

    /** What it takes to score a model as its study did. */
    public record Terms(
            @JsonProperty("labelling") Labelling labelling,
            @JsonProperty("mean_label") double meanLabel) {
        public Terms {
            Objects.requireNonNull(labelling);
        }

        static Terms of(Model model) {
            try {
                return Json.mapper()
                        .treeToValue(model.origin().data().required(ORIGIN_KEY).requireNonNull(), Terms.class);
            } catch (JsonProcessingException | IllegalArgumentException e) {
                throw new InputException(
                        model.origin().candidate(),
                        "the model does not say how its data was labelled",
                        "Train it again with 'celltwin explore'.");
            }
        }
    }

    public static SequenceScore of(Model model, Input.Sequence input, CellLog cell) {
        Terms terms = Terms.of(model);
        Target target = model.target();
        List<Window> windows = new Cutter(target, input, Signal.of(model.head().names()), terms.labelling())
                .cutLabelled(cell)
                .windows();
        Estimator estimator = new Estimator(model, Arithmetic.INTEGER);
        Errors errors = new Errors();
        Map<Integer, Errors> byRecord = new TreeMap<>();
        for (Window window : windows) {
            double estimate = estimator.value(window.counts());
            errors.add(estimate, window.label());
            byRecord.computeIfAbsent(window.record(), unused -> new Errors()).add(estimate, window.label());
        }
        double scale = Estimator.errorScale(target);
        Double maePoints = switch (target) {
            case SOC -> scale * errors.mae();
            case SOH ->
                scale
                        * byRecord.values().stream()
                                .mapToDouble(Errors::mae)
                                .average()
                                .orElseThrow();
            default -> null;
        };
        Map<String, Double> baselines = new LinkedHashMap<>();
        Scoring.baselines(target, windows, terms.meanLabel())
                .forEach((name, scores) -> baselines.put(name, Objects.requireNonNull(scores.get("mae"))));
        return new SequenceScore(
                cell.name(),
                windows.size(),
                target.errorUnit(),
                scale * errors.mae(),
                scale * errors.rmse(),
                maePoints,
                baselines);
    }

    @Override
    public String describe() {
        String others = baselines.entrySet().stream()
                .map(baseline -> baseline.getKey().replace('_', ' ') + " " + Numbers.text(baseline.getValue(), 3))
                .collect(Collectors.joining(", "));
        boolean loses = baselines.values().stream().anyMatch(baseline -> baseline <= mae);
        return Numbers.format(
                        "%s: RMSE %s and MAE %s %s over %s (MAE of %s)",
                        name,
                        Numbers.text(rmse, 3),
                        Numbers.text(mae, 3),
                        unit,
                        Numbers.count(windows, "window"),
                        others)
                + (loses ? "; the model loses to a baseline" : "");
    }
}

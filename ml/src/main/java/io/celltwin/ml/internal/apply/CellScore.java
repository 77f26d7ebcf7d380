package io.celltwin.ml.internal.apply;

import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.task.Life;
import io.celltwin.ml.internal.task.MeasuredLife;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.CellLog;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * How closely a delta-SOH model, in its integer form and starting at 1, follows one measured cell through its life.
 *
 * @param baselines the same error for assuming no aging, and for the mean fade of the cell that the model learnt from
 */
public record CellScore(String name, int checks, double maePoints, Map<String, Double> baselines) {
    /** Scores each cell that can be scored, and warns of the others. If none can, that is refused. */
    public static List<CellScore> of(Model model, List<CellLog> cells, Progress progress) {
        if (!(model.input() instanceof Input.Statistics input)) {
            throw new InputException(
                    model.origin().candidate(),
                    "this model was trained on a table, not on traces",
                    "Run it on a table with 'predict'.");
        }
        List<CellScore> scores = new ArrayList<>();
        List<InputException> refusals = new ArrayList<>();
        for (CellLog cell : cells) {
            try {
                scores.add(of(model, MeasuredLife.of(cell, input)));
            } catch (InputException e) {
                refusals.add(e);
            }
        }
        if (scores.isEmpty() && !refusals.isEmpty()) {
            throw refusals.get(0);
        }
        refusals.forEach(refusal -> progress.warn(String.valueOf(refusal.getMessage())));
        return scores;
    }

    public static CellScore of(Model model, MeasuredLife cell) {
        Life life = cell.labelled(cell.firstCapacityAh());
        double meanFade = Objects.requireNonNull(model.fade()).meanLossPerWindow();
        Map<String, Double> baselines = new LinkedHashMap<>();
        baselines.put("no_aging", cell.maePoints(life.fadeSteadily(0)));
        baselines.put("mean_fade", cell.maePoints(life.fadeSteadily(meanFade)));
        return new CellScore(
                cell.name(), cell.checkS().length, cell.maePoints(life.follow(model, Arithmetic.INTEGER)), baselines);
    }

    public String describe() {
        String others = baselines.entrySet().stream()
                .map(baseline -> Numbers.format("%s %.2f", baseline.getKey().replace('_', ' '), baseline.getValue()))
                .collect(Collectors.joining(", "));
        return Numbers.format("%s: MAE %.2f points over %d checks (%s)", name, maePoints, checks, others)
                + (beatsBaselines() ? "" : "; the model loses to a baseline");
    }

    public boolean beatsBaselines() {
        return baselines.values().stream().allMatch(baseline -> maePoints < baseline);
    }
}

package io.celltwin.ml.internal.apply;

import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.task.Life;
import io.celltwin.ml.internal.task.MeasuredLife;
import io.celltwin.support.internal.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * How closely a delta-SOH model, in its integer form and starting at 1, follows one measured cell through its life.
 *
 * @param baselines the same error for assuming no aging, and for the mean fade of the cell that the model learnt from
 */
public record CellScore(String name, int checks, double maePoints, Map<String, Double> baselines) implements Score {
    public static CellScore of(Model model, MeasuredLife cell) {
        Life life = cell.labelled(cell.firstCapacityAh());
        double meanFade = Objects.requireNonNull(model.fade()).meanLossPerWindow();
        Map<String, Double> baselines = new LinkedHashMap<>();
        baselines.put("no_aging", cell.maePoints(life.fadeSteadily(0)));
        baselines.put("mean_fade", cell.maePoints(life.fadeSteadily(meanFade)));
        return new CellScore(
                cell.name(), cell.checkS().length, cell.maePoints(life.follow(model, Arithmetic.INTEGER)), baselines);
    }

    @Override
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

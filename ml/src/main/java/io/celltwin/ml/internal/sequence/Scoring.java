package io.celltwin.ml.internal.sequence;

import io.celltwin.ml.internal.model.Target;
import io.celltwin.ml.internal.task.Errors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Scores estimates against the labels of windows. */
public final class Scoring {
    private Scoring() {}

    static Map<String, Double> scores(Target target, List<Window> windows, ToDoubleFunction<Window> estimate) {
        Errors errors = new Errors();
        windows.forEach(window -> errors.add(estimate.applyAsDouble(window), window.label()));
        return errors.scores(Estimator.errorScale(target));
    }

    /** The scores of the mean training label, and of the target's own baseline if it has one. */
    public static Map<String, Map<String, Double>> baselines(Target target, List<Window> windows, double meanLabel) {
        Map<String, Map<String, Double>> baselines = new LinkedHashMap<>();
        baselines.put("constant", scores(target, windows, window -> meanLabel));
        if (!Double.isNaN(windows.get(0).trivial())) {
            baselines.put(
                    target == Target.TEMPERATURE ? "persistence" : "current_integral",
                    scores(target, windows, Window::trivial));
        }
        return baselines;
    }
}

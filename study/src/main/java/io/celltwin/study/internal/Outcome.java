package io.celltwin.study.internal;

import io.celltwin.mcu.internal.ExportOptions;
import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Exploration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a study found, for its summary and its report.
 *
 * @param twin absent when the study simulates nothing
 * @param options the candidates that have a model file, with their estimated cost on the target
 * @param model the chosen one's
 * @param measurements under emulation, by candidate; empty unless the study asks for them
 */
public record Outcome(
        Study study,
        Results results,
        @Nullable StudyTwin twin,
        Problem problem,
        Exploration exploration,
        ExportOptions target,
        List<Choice.Costed> options,
        Choice.Costed chosen,
        Model model,
        Map<String, Measurement> measurements) {
    public Candidate best() {
        return chosen.candidate();
    }

    /** The chosen model's test score, of the kind that the search ranks by. */
    public double testError() {
        return exploration.testScores(best()).getOrDefault(exploration.rankBy(), Double.NaN);
    }

    /** The baselines that do at least as well on that score. */
    public List<String> unbeatenBaselines() {
        return exploration.baselines().entrySet().stream()
                .filter(baseline -> baseline.getValue().getOrDefault(exploration.rankBy(), Double.NaN) <= testError())
                .map(Map.Entry::getKey)
                .toList();
    }

    Outcome withMeasurements(Map<String, Measurement> measured) {
        return new Outcome(study, results, twin, problem, exploration, target, options, chosen, model, measured);
    }
}

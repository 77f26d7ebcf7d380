package io.celltwin.study.internal;

import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.ComparisonSet;
import io.celltwin.ml.internal.search.Exploration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a study found, for its summary and its report.
 *
 * @param twin absent when the study simulates nothing
 * @param options the candidates that have a model file, with their estimated cost on the target
 * @param model the chosen one's
 * @param measurements under emulation, by candidate; empty unless the study asks for them
 */
public record StudyOutcome(
        StudyFile study,
        Results results,
        @Nullable StudyTwin twin,
        Problem problem,
        Exploration exploration,
        ExportOptions export,
        List<Choice.Costed> options,
        Choice.Costed chosen,
        Model model,
        Map<String, Measurement> measurements) {
    public Candidate best() {
        return chosen.candidate();
    }

    /** What a candidate took under emulation, if it was run there. */
    public Optional<Measurement.Usage> usage(Candidate candidate) {
        return Optional.ofNullable(measurements.get(candidate.name())).map(Measurement::usage);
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

    /** The search's comparisons, and what each of the models that it set side by side takes on the target. */
    public List<Comparison> comparisons() {
        List<Comparison.Row> costs = exploration.lineup().entrySet().stream()
                .map(entry -> new Comparison.Row(entry.getKey(), costFigures(entry.getValue())))
                .toList();
        String title = (measurements.isEmpty() ? "Estimated" : "Measured") + " cost on "
                + export.target().key();
        Stream<Comparison> ofCost = costs.isEmpty()
                ? Stream.empty()
                : Stream.of(new Comparison(ComparisonSet.KEY + "_cost", title, "", costs));
        return Stream.concat(exploration.comparisons().stream(), ofCost).toList();
    }

    /** A model that was too large to measure keeps its estimate, and has no count of instructions. */
    private Map<String, Double> costFigures(String name) {
        Choice.Costed option = options.stream()
                .filter(each -> each.candidate().name().equals(name))
                .findFirst()
                .orElseThrow();
        Optional<Measurement.Usage> usage = usage(option.candidate());
        FirmwareCost cost = usage.map(Measurement.Usage::cost).orElse(option.cost());
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("operations", (double) option.candidate().operations());
        figures.put("flash_bytes", (double) cost.flashBytes());
        figures.put("ram_bytes", (double) cost.ramBytes());
        figures.put("cycles", (double) cost.cycles());
        usage.ifPresent(counted -> {
            figures.put("instructions", (double) counted.instructions());
            figures.put("energy_uJ", counted.energyMicrojoules());
        });
        return figures;
    }

    StudyOutcome withMeasurements(Map<String, Measurement> measured) {
        return new StudyOutcome(study, results, twin, problem, exploration, export, options, chosen, model, measured);
    }
}

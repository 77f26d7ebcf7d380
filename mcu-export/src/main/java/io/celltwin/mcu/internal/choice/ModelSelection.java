package io.celltwin.mcu.internal.choice;

import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.ComparisonSet;
import io.celltwin.ml.internal.search.Exploration;
import io.celltwin.support.internal.Ordered;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A finished search, the model that was chosen from it, and what its models cost on one target.
 *
 * @param measurements under emulation, by candidate; empty unless the study asks for them
 */
public record ModelSelection(
        Exploration exploration,
        ExportOptions export,
        Choice choice,
        Candidate best,
        Map<String, Measurement> measurements) {
    public static ModelSelection of(Exploration exploration, ExportOptions export, Choice choice) {
        return new ModelSelection(
                exploration,
                export,
                choice,
                choice.choose(exploration.kept(), each -> estimate(each, export)),
                Map.of());
    }

    public ModelSelection with(Map<String, Measurement> measured) {
        return new ModelSelection(exploration, export, choice, best, measured);
    }

    public FirmwareCost estimate(Candidate candidate) {
        return estimate(candidate, export);
    }

    private static FirmwareCost estimate(Candidate candidate, ExportOptions export) {
        return Objects.requireNonNull(candidate.costs().get(export.costKey()));
    }

    /** What a candidate took under emulation, if it was run there. */
    public Optional<Measurement.Usage> usage(Candidate candidate) {
        return Optional.ofNullable(measurements.get(candidate.name())).map(Measurement::usage);
    }

    /** The measured cost, or else the estimate. */
    public FirmwareCost cost(Candidate candidate) {
        return usage(candidate).map(Measurement.Usage::cost).orElse(estimate(candidate));
    }

    /** The chosen model's test score, in the metric that the search ranks by. */
    public double testError() {
        return exploration.testScores(best).get(exploration.rankBy());
    }

    /** Each baseline's test score in that metric. */
    public Map<String, Double> baselineErrors() {
        return Ordered.mapValues(exploration.baselines(), scores -> scores.get(exploration.rankBy()));
    }

    /** The baselines that do at least as well. */
    public List<String> unbeatenBaselines() {
        return baselineErrors().entrySet().stream()
                .filter(baseline -> baseline.getValue() <= testError())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The search's comparisons, and what each of the models that it set side by side takes on the target. */
    public List<Comparison> comparisons() {
        List<Comparison.Row> costs = exploration.compared().entrySet().stream()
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
        Candidate candidate = exploration.kept().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        FirmwareCost cost = cost(candidate);
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("operations", (double) candidate.operations());
        figures.put("flash_bytes", (double) cost.flashBytes());
        figures.put("ram_bytes", (double) cost.ramBytes());
        figures.put("cycles", (double) cost.cycles());
        usage(candidate).ifPresent(counted -> {
            figures.put("instructions", (double) counted.instructions());
            figures.put("energy_uJ", counted.energyMicrojoules());
        });
        return figures;
    }
}

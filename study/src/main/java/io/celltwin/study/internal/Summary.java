package io.celltwin.study.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.mcu.internal.choice.ModelSelection;
import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.SohCorrection;
import io.celltwin.ml.internal.score.CellEstimates;
import io.celltwin.ml.internal.score.Metric;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.Exploration;
import io.celltwin.ml.internal.target.ConformalBand;
import io.celltwin.study.internal.data.TrainingData;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Ordered;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a study found, as {@code summary.json} for programs and in a few lines for people. */
public final class Summary {
    private Summary() {}

    public static ObjectNode json(StudyOutcome outcome) {
        ModelSelection selection = outcome.selection();
        Exploration exploration = selection.exploration();
        TrainingData data = outcome.data();
        Model model = outcome.model();
        ObjectNode summary = Json.object()
                .put("study", outcome.study().name())
                .put(
                        "runs",
                        data.dataset().map(dataset -> dataset.spec().runs()).orElse(0))
                .put("windows", data.account().windows())
                .put("unit", model.estimand().errorUnit());
        model.interval()
                .ifPresent(interval -> summary.putObject("interval")
                        .put("nominal_coverage", interval.coverage())
                        .put(
                                "test_coverage",
                                ConformalBand.coverage(
                                        model, interval, data.task().data().test())));
        summary.set(
                "cells",
                Json.tree(outcome.cells().stream().map(CellEstimates::score).toList()));
        summary.put("candidates", exploration.candidates().size())
                .put("ranked_by", exploration.rankBy().key());
        ObjectNode baselines =
                summary.set("best", candidate(selection, selection.best())).withObject("/best/baselines");
        exploration.baselines().forEach((name, scores) -> baselines.set(name, Json.tree(scores.byKey())));
        ArrayNode front = summary.putArray("front");
        exploration.front().forEach(candidate -> front.add(candidate(selection, candidate)));
        ObjectNode extremes = summary.putObject("extremes");
        exploration.extremes().forEach((name, candidate) -> extremes.set(name, candidate(selection, candidate)));
        for (Comparison comparison : selection.comparisons()) {
            ObjectNode rows = summary.putObject(comparison.key());
            comparison.rows().forEach(row -> rows.set(row.name(), Json.tree(row.figures())));
        }
        return summary;
    }

    public static String text(StudyOutcome outcome) {
        ModelSelection selection = outcome.selection();
        Exploration exploration = selection.exploration();
        TrainingData.Account account = outcome.data().account();
        Candidate best = selection.best();
        List<Metric> shown = List.of(exploration.rankBy(), Metric.R2);
        List<String> lines = new ArrayList<>();
        lines.add("Compared " + Numbers.count(exploration.candidates().size(), "model") + ", trained on "
                + account.trainedOn() + ".");
        lines.add("Chose " + best.name() + " (" + best.describeAmong(exploration.candidates()) + "). On "
                + account.testedOn() + ":");
        lines.add(line("", shown.stream().map(Metric::heading)));
        Ordered.merge(List.of(Map.of(best.name(), exploration.testScores(best)), exploration.baselines()))
                .forEach((name, scores) ->
                        lines.add(line(name, shown.stream().map(metric -> Numbers.text(scores.get(metric), 3)))));
        if (!selection.unbeatenBaselines().isEmpty()) {
            lines.add(
                    "It does no better than the baseline " + String.join(" or ", selection.unbeatenBaselines()) + ".");
        }
        outcome.model().correction().flatMap(SohCorrection::remark).ifPresent(lines::add);
        outcome.cells()
                .forEach(cell -> lines.add("Measured cell " + cell.score().describe() + "."));
        boolean measured = selection.usage(best).isPresent();
        lines.add("On " + selection.export().target().key() + " it takes " + (measured ? "" : "about ")
                + selection.cost(best).describe() + (measured ? ", measured under emulation." : "."));
        return String.join("\n", lines) + "\n";
    }

    private static String line(String name, Stream<String> cells) {
        return Numbers.format("  %-16s", name)
                + cells.map(cell -> Numbers.format("%16s", cell)).collect(Collectors.joining());
    }

    private static ObjectNode candidate(ModelSelection selection, Candidate candidate) {
        ObjectNode json = Json.object().put("name", candidate.name()).put("family", candidate.family());
        json.set("settings", Json.tree(candidate.settings()));
        json.set("features", Json.tree(candidate.inputs()));
        json.set("validation", Json.tree(candidate.validation().byKey()));
        json.set("test", Json.tree(selection.exploration().testScores(candidate).byKey()));
        json.put("operations", candidate.operations()).put("bytes", candidate.bytes());
        json.set("estimated", Json.tree(selection.estimate(candidate)));
        Measurement measurement = selection.measurements().get(candidate.name());
        if (measurement != null) {
            json.set("measured", measurement.json());
        }
        return json;
    }
}

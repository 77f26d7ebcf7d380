package io.celltwin.study.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.Exploration;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a study found, as {@code summary.json} for programs and in a few lines for people. */
public final class Summary {
    private Summary() {}

    public static ObjectNode json(StudyOutcome outcome) {
        Exploration exploration = outcome.exploration();
        ObjectNode summary = Json.object().put("study", outcome.study().name()).put("runs", 0);
        outcome.problem().summarise(outcome.model(), summary);
        summary.put("candidates", exploration.candidates().size()).put("ranked_by", exploration.rankBy());
        summary.set("best", candidate(outcome, outcome.best()).set("baselines", Json.tree(exploration.baselines())));
        ArrayNode front = summary.putArray("front");
        exploration.front().forEach(candidate -> front.add(candidate(outcome, candidate)));
        ObjectNode extremes = summary.putObject("extremes");
        exploration.extremes().forEach((name, candidate) -> extremes.set(name, candidate(outcome, candidate)));
        for (Comparison comparison : outcome.comparisons()) {
            ObjectNode rows = summary.putObject(comparison.key());
            comparison.rows().forEach(row -> rows.set(row.name(), Json.tree(row.figures())));
        }
        return summary;
    }

    public static String text(StudyOutcome outcome) {
        Exploration exploration = outcome.exploration();
        Candidate best = outcome.best();
        List<String> lines = new ArrayList<>();
        lines.add(Numbers.format(
                "Compared %s, trained on %s.",
                Numbers.count(exploration.candidates().size(), "model"),
                outcome.problem().describe(outcome.model())));
        lines.add("Chose " + best.name() + " (" + best.describeAmong(exploration.candidates()) + "). On "
                + outcome.problem().testData() + ":");
        Map<String, Map<String, Double>> scores =
                new LinkedHashMap<>(Map.of(best.name(), exploration.testScores(best)));
        scores.putAll(exploration.baselines());
        lines.addAll(table(
                scores,
                List.of(exploration.rankBy(), "r2"),
                outcome.model().target().errorUnit()));
        if (!outcome.unbeatenBaselines().isEmpty()) {
            lines.add("It does no better than the baseline " + String.join(" or ", outcome.unbeatenBaselines()) + ".");
        }
        lines.addAll(outcome.problem().remarks(outcome.model()));
        lines.add("On " + outcome.export().target().key() + " it takes "
                + outcome.usage(best)
                        .map(usage -> Choice.describe(usage.cost()) + ", measured under emulation")
                        .orElse("about " + Choice.describe(outcome.chosen().cost()))
                + ".");
        return String.join("\n", lines) + "\n";
    }

    private static List<String> table(Map<String, Map<String, Double>> rows, List<String> wanted, String errorUnit) {
        List<String> columns = wanted.stream()
                .filter(rows.values().iterator().next()::containsKey)
                .toList();
        List<String> lines = new ArrayList<>(List.of(line(
                "",
                columns.stream()
                        .map(key -> List.of("mae", "rmse").contains(key) && !errorUnit.isEmpty()
                                ? key + " (" + errorUnit + ")"
                                : key)
                        .toList())));
        rows.forEach((name, scores) -> lines.add(line(
                name,
                columns.stream()
                        .map(column -> Numbers.text(scores.getOrDefault(column, Double.NaN), 3))
                        .toList())));
        return lines;
    }

    private static String line(String name, List<String> cells) {
        return Numbers.format("  %-16s", name)
                + cells.stream().map(cell -> Numbers.format("%16s", cell)).collect(Collectors.joining());
    }

    private static ObjectNode candidate(StudyOutcome outcome, Candidate candidate) {
        ObjectNode json = Json.object().put("name", candidate.name()).put("family", candidate.family());
        json.set("settings", Json.tree(candidate.settings()));
        json.set("features", Json.tree(candidate.inputs()));
        json.set("validation", Json.tree(candidate.validation()));
        json.set("test", Json.tree(outcome.exploration().testScores(candidate)));
        json.put("operations", candidate.operations()).put("bytes", candidate.bytes());
        outcome.options().stream()
                .filter(option -> option.candidate().name().equals(candidate.name()))
                .forEach(option -> json.set("estimated", Json.tree(option.cost())));
        var measurement = outcome.measurements().get(candidate.name());
        if (measurement != null) {
            json.set("measured", measurement.json());
        }
        return json;
    }
}

package io.celltwin.study.internal.report;

import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.study.internal.report.page.Block;
import io.celltwin.study.internal.report.page.Grid;
import io.celltwin.study.internal.report.page.Section;
import io.celltwin.study.internal.report.page.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An experiment on the training data: its outcome in a sentence, whichever way it fell, and its table. */
record ComparisonSection(Comparison comparison) {
    /** A change of less than this share of the error is called neither a gain nor a loss. */
    private static final double TIE = 0.05;

    Section section() {
        List<Block> blocks = new ArrayList<>();
        outcome().map(Text::plain).ifPresent(blocks::add);
        List<String> headings = Stream.concat(Stream.of(""), columns().stream()).toList();
        List<Grid.Row> rows = comparison.rows().stream()
                .map(row -> Grid.Row.labelled(Words.label(row.name()), row.figures().values().stream()))
                .toList();
        blocks.add(Grid.of(Words.heading(comparison.title(), comparison.unit()), headings, rows));
        return new Section(
                comparison.key().equals("sources") ? "Synthetic or measured" : Words.label(comparison.key()), blocks);
    }

    private Optional<String> outcome() {
        return switch (comparison.key()) {
            case "sources" ->
                Optional.of("Over the held-out cells, adding synthetic data to the measured "
                        + effect(mean("measured"), mean("both")) + ". Synthetic data alone scores "
                        + Words.amount(mean("synthetic"), comparison.unit()) + ".");
            case "enrichment" ->
                Optional.of("Aimed runs were simulated near the validation runs with the worst error, and blind runs"
                        + " continue the design. On test drift, adding aimed runs "
                        + effect(testDrift("original"), testDrift("aimed")) + ", and adding as many blind runs "
                        + effect(testDrift("original"), testDrift("blind"))
                        + ". Each was trained once, from one seed.");
            default -> Optional.empty();
        };
    }

    private String effect(double before, double after) {
        String effect = after < before ? "helped" : "hurt";
        return (Math.abs(after - before) <= TIE * before ? "made little difference" : effect) + " (from "
                + Words.amount(before, "") + " to " + Words.amount(after, comparison.unit()) + ")";
    }

    /** The columns of the comparison of sources are cells, whose names stay as they are. */
    private List<String> columns() {
        return comparison.rows().get(0).figures().keySet().stream()
                .map(key -> comparison.key().equals("sources") ? key : Words.heading(key))
                .toList();
    }

    private double mean(String name) {
        return row(name).figures().values().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
    }

    private double testDrift(String name) {
        return row(name).figures().getOrDefault("test_drift", Double.NaN);
    }

    private Comparison.Row row(String name) {
        return comparison.rows().stream()
                .filter(row -> row.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}

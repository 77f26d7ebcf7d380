package io.celltwin.report.internal;

import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.ComparisonSet;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An experiment on the training data: its outcome in a sentence, whichever way it fell, and its table. */
record ComparisonSection(Comparison comparison) {
    /** A change of less than this share of the error is called neither a gain nor a loss. */
    private static final double TIE = 0.05;

    private static final int NARROW_COLUMNS = 4;

    Section section() {
        List<Block> blocks = new ArrayList<>();
        outcome().map(Text::plain).ifPresent(blocks::add);
        List<String> columns = comparison.rows().stream()
                .flatMap(row -> row.figures().keySet().stream())
                .distinct()
                .toList();
        List<String> headings = Stream.concat(Stream.of(""), columns.stream().map(this::heading))
                .toList();
        List<SortableTable.Row> rows = comparison.rows().stream()
                .map(row -> SortableTable.Row.labelled(
                        name(row), columns.stream().map(column -> row.figures().getOrDefault(column, Double.NaN))))
                .toList();
        SortableTable grid = SortableTable.of(Words.heading(comparison.title(), comparison.unit()), headings, rows);
        blocks.add(columns.size() > NARROW_COLUMNS ? grid.widened() : grid);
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
            case ComparisonSet.KEY ->
                Optional.of(
                        "Each row's other settings were chosen on validation data. The float and the integer"
                                + " model are scored against the truth, then against each other, and the integer one on each test cell.");
            case ComparisonSet.KEY + "_cost" -> Optional.of("A row without a count of instructions is an estimate.");
            default -> Optional.empty();
        };
    }

    private String effect(double before, double after) {
        String effect = after < before ? "helped" : "hurt";
        return (Math.abs(after - before) <= TIE * before ? "made little difference" : effect) + " (from "
                + Words.amount(before, "") + " to " + Words.amount(after, comparison.unit()) + ")";
    }

    /** Models that stand side by side are named by the study's own keys. */
    private String name(Comparison.Row row) {
        return comparison.key().startsWith(ComparisonSet.KEY) ? row.name() : Words.label(row.name());
    }

    /** Two comparisons have a column for each cell, whose name stays as it is. */
    private String heading(String column) {
        return List.of("sources", ComparisonSet.KEY).contains(comparison.key()) ? column : Words.heading(column);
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

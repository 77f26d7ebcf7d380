package io.celltwin.report.internal;

import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.score.CellEstimates;
import io.celltwin.ml.internal.score.CellScore;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.ChartSeries.Mark;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The chosen model on measured cells that played no part in making or choosing it. */
final class RealCellsSection {
    private static final double BASELINE_MARGIN = 0.1;

    private final List<CellEstimates> cells;
    private final List<CellScore> scores;

    RealCellsSection(List<CellEstimates> cells) {
        this.cells = cells;
        this.scores = cells.stream().map(CellEstimates::score).toList();
    }

    /** What the top of the report says of them. */
    List<Text> verdict() {
        if (cells.isEmpty()) {
            return List.of(Text.plain("These are simulated runs: the model has not been scored on a real cell here."));
        }
        List<Text> verdict = new ArrayList<>();
        verdict.add(Text.plain("On held-out real cells its mean SOH error is "
                + scores.stream()
                        .map(score -> Words.amount(score.mae(), "points") + " for " + score.name())
                        .collect(Collectors.joining(", "))
                + "."));
        for (CellScore score : scores) {
            score.baselines().forEach((baseline, error) -> {
                if (error <= score.mae()) {
                    verdict.add(Text.warning("On " + score.name() + " the model loses to " + Words.baseline(baseline)
                            + ": " + Words.amount(score.mae(), "points") + " against "
                            + Words.amount(error, "points") + "."));
                }
            });
        }
        return verdict;
    }

    Section section() {
        if (cells.isEmpty()) {
            return Section.NONE;
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(
                Text.plain("Each cell's SOH is its measured capacity over its first. The model starts at 100 % and sees"
                        + " only current, voltage and temperature."));
        blocks.add(table());
        cells.forEach(cell -> blocks.add(chart(cell)));
        return new Section("Real cells", blocks);
    }

    private SortableTable table() {
        List<String> headings = Stream.concat(
                        Stream.of("Cell", "Capacity checks", "Within the band (%)", "Model"),
                        scores.get(0).baselines().keySet().stream().map(Words::label))
                .toList();
        List<SortableTable.Row> rows = scores.stream()
                .map(score -> SortableTable.Row.of(Stream.concat(
                                Stream.of(
                                        score.name(),
                                        score.checks(),
                                        100 * Objects.requireNonNullElse(score.withinBand(), Double.NaN),
                                        score.mae()),
                                score.baselines().values().stream())
                        .toArray()))
                .toList();
        return SortableTable.of("Mean absolute SOH error (points)", headings, rows)
                .widened();
    }

    /** One life: the checks, the model with its band and its readings, and the baselines that age. */
    static Chart chart(CellEstimates cell) {
        double[] hours = Scaled.hours(cell.timeS());
        List<ChartSeries> series = new ArrayList<>();
        if (cell.score().withinBand() != null) {
            series.add(ChartSeries.band(
                    "Band",
                    Colour.BLUE,
                    hours,
                    Scaled.percent(cell.column(Estimate::lower)),
                    Scaled.percent(cell.column(Estimate::upper))));
        }
        CellEstimates.Readings readings = cell.readings();
        if (readings.soh().length > 0) {
            series.add(ChartSeries.of(
                    "Readings",
                    Mark.DOTS,
                    Colour.ORANGE,
                    Scaled.hours(readings.timeS()),
                    Scaled.percent(readings.soh())));
        }
        // A baseline that runs far below the cell would squeeze the life into the top of the chart.
        double floor = Arrays.stream(cell.truth()).min().orElseThrow() - BASELINE_MARGIN;
        cell.baselines()
                .forEach((name, soh) -> series.add(ChartSeries.line(
                                Words.label(name),
                                name.equals("twin_law") ? Colour.GREEN : Colour.GREY,
                                hours,
                                Arrays.stream(soh)
                                        .map(value -> value < floor ? Double.NaN : 100 * value)
                                        .toArray())
                        .dashed()));
        series.add(ChartSeries.line("Checks", Colour.INK, hours, Scaled.percent(cell.truth())));
        series.add(ChartSeries.line("Model", Colour.BLUE, hours, Scaled.percent(cell.column(Estimate::value))));
        return Chart.of(cell.name(), CommonAxes.TIME, CommonAxes.SOH, series);
    }
}

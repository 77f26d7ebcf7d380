package io.celltwin.report.internal;

import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.score.CellEstimates;
import io.celltwin.ml.internal.score.CellScore;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.ChartSeries.Mark;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The chosen model on measured cells that played no part in making or choosing it. */
final class RealCellsSection {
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
                        Stream.of("Cell", "Capacity checks", "Model"),
                        scores.get(0).baselines().keySet().stream().map(Words::label))
                .toList();
        List<SortableTable.Row> rows = scores.stream()
                .map(score -> SortableTable.Row.of(Stream.concat(
                                Stream.of(score.name(), score.checks(), score.mae()),
                                score.baselines().values().stream())
                        .toArray()))
                .toList();
        return SortableTable.of("Mean absolute SOH error (points)", headings, rows)
                .widened();
    }

    private static Chart chart(CellEstimates cell) {
        double[] hours = Scaled.hours(cell.timeS());
        double[] meanFade = Objects.requireNonNull(cell.baselines().get("mean_fade"));
        return Chart.of(
                cell.name(),
                Axis.of("Logged time", "h"),
                CommonAxes.SOH,
                List.of(
                        ChartSeries.line("Mean fade", Colour.GREY, hours, Scaled.percent(meanFade))
                                .dashed(),
                        ChartSeries.of("Measured", Mark.DOTS, Colour.INK, hours, Scaled.percent(cell.truth())),
                        ChartSeries.line("Model", Colour.BLUE, hours, Scaled.percent(cell.column(Estimate::value)))));
    }
}

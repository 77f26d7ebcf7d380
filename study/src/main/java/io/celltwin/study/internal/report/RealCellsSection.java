package io.celltwin.study.internal.report;

import io.celltwin.ml.internal.apply.CellScore;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.task.Life;
import io.celltwin.ml.internal.task.MeasuredLife;
import io.celltwin.study.internal.report.page.Block;
import io.celltwin.study.internal.report.page.Chart;
import io.celltwin.study.internal.report.page.Chart.Axis;
import io.celltwin.study.internal.report.page.ChartSeries;
import io.celltwin.study.internal.report.page.ChartSeries.Mark;
import io.celltwin.study.internal.report.page.Colour;
import io.celltwin.study.internal.report.page.Section;
import io.celltwin.study.internal.report.page.SortableTable;
import io.celltwin.study.internal.report.page.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The chosen model on measured cells that played no part in making or choosing it. */
final class RealCellsSection {
    private final Model model;
    private final List<MeasuredLife> cells;
    private final List<CellScore> scores;

    RealCellsSection(Model model, List<MeasuredLife> cells) {
        this.model = model;
        this.cells = cells;
        this.scores = cells.stream().map(cell -> CellScore.of(model, cell)).toList();
    }

    /** What the top of the report says of them. */
    List<Text> verdict() {
        if (cells.isEmpty()) {
            return List.of(Text.plain("These are simulated runs: the model has not been scored on a real cell here."));
        }
        List<Text> verdict = new ArrayList<>();
        verdict.add(Text.plain("On held-out real cells its mean SOH error is "
                + scores.stream()
                        .map(score -> Words.amount(score.maePoints(), "points") + " for " + score.name())
                        .collect(Collectors.joining(", "))
                + "."));
        for (CellScore score : scores) {
            score.baselines().forEach((baseline, error) -> {
                if (error <= score.maePoints()) {
                    verdict.add(Text.warning("On " + score.name() + " the model loses to " + Words.baseline(baseline)
                            + ": " + Words.amount(score.maePoints(), "points") + " against "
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
                                Stream.of(score.name(), score.checks(), score.maePoints()),
                                score.baselines().values().stream())
                        .toArray()))
                .toList();
        return SortableTable.of("Mean absolute SOH error (points)", headings, rows)
                .widened();
    }

    private Chart chart(MeasuredLife cell) {
        Life life = cell.labelled(cell.firstCapacityAh());
        double[] hours = Scaled.hours(cell.checkS());
        double[] estimate = cell.atChecks(life.follow(model, Arithmetic.INTEGER));
        double[] meanFade = cell.atChecks(
                life.fadeSteadily(Objects.requireNonNull(model.fade()).meanLossPerWindow()));
        return Chart.of(
                cell.name(),
                Axis.of("Logged time", "h"),
                CommonAxes.SOH,
                List.of(
                        ChartSeries.line("Mean fade", Colour.GREY, hours, Scaled.percent(meanFade))
                                .dashed(),
                        ChartSeries.of("Measured", Mark.DOTS, Colour.INK, hours, Scaled.percent(cell.checkSoh())),
                        ChartSeries.line("Model", Colour.BLUE, hours, Scaled.percent(estimate))));
    }
}

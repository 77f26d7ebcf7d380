package io.celltwin.report.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.fitting.internal.RecordComparison;
import io.celltwin.fitting.internal.RecordScore;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Figures;
import io.celltwin.report.internal.page.Figures.Figure;
import io.celltwin.report.internal.page.Page;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The page that {@code evaluate} writes for a cell: its twin and its filter beside each test record. */
public final class EvaluationPage {
    private static final int MAX_RECORDS = 10;

    private EvaluationPage() {}

    public static Page of(Cell cell, List<RecordScore> scores, List<String> warnings) {
        List<RecordComparison> shown =
                FitCharts.spread(scores.stream().map(RecordScore::comparison).toList(), MAX_RECORDS);
        List<Block> replays = new ArrayList<>(
                List.of(Text.plain("The twin is new, does not age, and is driven by each record's current, open loop."
                        + (scores.size() > MAX_RECORDS
                                ? " The charts show " + MAX_RECORDS + " records, spread from the best to the worst."
                                : ""))));
        List<Block> filters = new ArrayList<>(
                List.of(Text.plain("The filter starts " + Numbers.text(100 * RecordScore.FIRST_GUESS_ERROR)
                        + " points off. It is held against the charge counted from the starting SOC, after the first "
                        + Durations.text(RecordScore.SETTLING_S) + ".")));
        for (RecordScore score : scores) {
            if (shown.contains(score.comparison())) {
                replays.addAll(FitCharts.of(score.comparison()));
                filters.add(filterChart(score));
            }
        }
        return new Page(
                cell.name(),
                "The twin on " + Numbers.count(scores.size(), "measured record"),
                List.of(
                        errors(scores, warnings),
                        new Section("Measured against simulated", replays),
                        new Section("The filter", filters)));
    }

    private static Section errors(List<RecordScore> scores, List<String> warnings) {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Figures(List.of(
                new Figure(
                        "Voltage RMSE",
                        1000 * mean(scores, score -> score.comparison().voltageRmseV()),
                        "mV",
                        "mean of the records"),
                new Figure(
                        "Filter's SOC MAE",
                        100 * mean(scores, RecordScore::filterSocMae),
                        "points",
                        "mean of the records"))));
        warnings.forEach(warning -> blocks.add(Text.warning(warning)));
        List<SortableTable.Row> rows = scores.stream()
                .map(score -> SortableTable.Row.of(
                        score.comparison().name(),
                        100 * score.comparison().startSoc(),
                        1000 * score.comparison().voltageRmseV(),
                        Objects.requireNonNullElse(score.comparison().temperatureRmseK(), Double.NaN),
                        100 * score.filterSocMae()))
                .toList();
        blocks.add(SortableTable.of(
                        "Each record",
                        List.of(
                                "Record",
                                "Starting SOC (%)",
                                "Voltage RMSE (mV)",
                                "Temperature RMSE (K)",
                                "Filter's SOC MAE (points)"),
                        rows)
                .widened());
        return new Section("How good it is", blocks);
    }

    private static double mean(List<RecordScore> scores, ToDoubleFunction<RecordScore> error) {
        return scores.stream().mapToDouble(error).average().orElseThrow();
    }

    private static Chart filterChart(RecordScore score) {
        double[] hours = Scaled.hours(score.comparison().timeS());
        return Chart.of(
                score.comparison().name(),
                CommonAxes.TIME,
                Axis.of("SOC", "%"),
                List.of(
                        ChartSeries.line("Counted", Colour.INK, hours, Scaled.percent(score.soc())),
                        ChartSeries.line("Filter", Colour.SKY, hours, Scaled.percent(score.filterSoc()))));
    }
}

package io.celltwin.study.internal.report;

import io.celltwin.study.internal.report.analysis.Breakdown;
import io.celltwin.study.internal.report.analysis.Estimates;
import io.celltwin.study.internal.report.page.Block;
import io.celltwin.study.internal.report.page.Chart;
import io.celltwin.study.internal.report.page.Chart.Axis;
import io.celltwin.study.internal.report.page.ChartSeries;
import io.celltwin.study.internal.report.page.ChartSeries.Mark;
import io.celltwin.study.internal.report.page.Colour;
import io.celltwin.study.internal.report.page.Section;
import io.celltwin.study.internal.report.page.Text;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Estimates against the truth on the test data, for a model that accumulates nothing.
 *
 * @param test one for each cell, record or run
 * @param along what the estimates are spread over, such as time
 * @param quantity what is estimated
 */
record PredictionsSection(List<Estimates> test, Axis along, Axis quantity, String errorUnit) {
    private static final int MAX_CHARTS = 4;

    Section section() {
        double[] truth = pooled(Estimates::truth);
        double[] errors = pooled(Estimates::errors);
        double[] ends = {
            Arrays.stream(truth).min().orElseThrow(), Arrays.stream(truth).max().orElseThrow()
        };
        Breakdown bins = new Breakdown(truth);
        Axis trueAxis = Axis.of("True " + Words.inSentence(quantity.label()), quantity.unit());
        List<Block> blocks = new ArrayList<>();
        blocks.add(Text.plain(
                "The integer model at " + Numbers.count(truth.length, "point") + " spread evenly over the test data."));
        blocks.add(Chart.of(
                "Estimate against truth",
                trueAxis,
                Axis.of("Estimate", quantity.unit()),
                List.of(
                        ChartSeries.of("Model", Mark.DOTS, Colour.BLUE, truth, pooled(Estimates::estimate)),
                        ChartSeries.line("Perfect", Colour.INK, ends, ends))));
        blocks.add(Chart.of(
                "Where it errs",
                trueAxis,
                Axis.of("Estimate minus truth", errorUnit),
                List.of(
                        ChartSeries.of("Model", Mark.DOTS, Colour.BLUE, truth, errors),
                        ChartSeries.line("Mean", Colour.INK, bins.centres(), bins.means(errors)))));
        if (test.size() <= MAX_CHARTS) {
            test.forEach(each -> blocks.add(chart("", each)));
        } else {
            List<Estimates> ranked = test.stream()
                    .sorted(Comparator.comparingDouble(Estimates::mae))
                    .toList();
            blocks.add(chart("Best: ", ranked.get(0)));
            blocks.add(chart("Median: ", ranked.get(ranked.size() / 2)));
            blocks.add(chart("Worst: ", ranked.get(ranked.size() - 1)));
        }
        return new Section("On the test data", blocks);
    }

    private Chart chart(String rank, Estimates each) {
        List<ChartSeries> series = List.of(
                ChartSeries.line("True", Colour.INK, each.along(), each.truth()),
                ChartSeries.of("Model", Mark.DOTS, Colour.BLUE, each.along(), each.estimate()));
        return Chart.of(rank + each.name(), along, quantity, series).widened();
    }

    private double[] pooled(Function<Estimates, double[]> column) {
        return test.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }
}

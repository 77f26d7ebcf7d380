package io.celltwin.report.internal;

import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.neural.Thinning;
import io.celltwin.report.internal.analysis.Breakdown;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.ChartSeries.Mark;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.Text;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Estimates against the truth on the test data, for a model that accumulates nothing.
 *
 * @param series one for each cell, record or run
 */
record PredictionsSection(Model model, List<Series> series) {
    private static final int MAX_CHARTS = 4;

    /** As many as a chart can show. */
    private static final int MAX_POINTS = 4000;

    /** The truth and the estimate at evenly spaced points of one series, in the unit that is shown. */
    private record Points(String name, double[] along, double[] truth, double[] estimate, double[] errors) {
        double mae() {
            return Arrays.stream(errors).map(Math::abs).average().orElseThrow();
        }
    }

    Section section() {
        List<Points> test = series.stream()
                .filter(each -> each.size() > 0)
                .map(this::points)
                .toList();
        Axis quantity = quantity();
        String errorUnit = model.estimand().errorUnit();
        double[] truth = pooled(test, Points::truth);
        double[] errors = pooled(test, Points::errors);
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
                        ChartSeries.of("Model", Mark.DOTS, Colour.BLUE, truth, pooled(test, Points::estimate)),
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
            List<Points> ranked = test.stream()
                    .sorted(Comparator.comparingDouble(Points::mae))
                    .toList();
            blocks.add(chart("Best: ", ranked.get(0)));
            blocks.add(chart("Median: ", ranked.get(ranked.size() / 2)));
            blocks.add(chart("Worst: ", ranked.get(ranked.size() - 1)));
        }
        return new Section("On the test data", blocks);
    }

    private Points points(Series whole) {
        int[] rows = Thinning.evenly(whole.size(), Math.max(MAX_POINTS / 10, MAX_POINTS / series.size()))
                .toArray();
        Series shown =
                whole.with(Arrays.stream(rows).mapToObj(whole.examples()::get).toList());
        List<Estimate> estimates = shown.estimates(model);
        double scale = model.estimand().scale();
        return new Points(
                whole.name(),
                Arrays.stream(rows)
                        .mapToDouble(row -> timed() ? whole.examples().get(row).endS() / Durations.HOUR_S : row + 1)
                        .toArray(),
                shown.examples().stream()
                        .mapToDouble(example -> scale * example.truth())
                        .toArray(),
                estimates.stream()
                        .mapToDouble(estimate -> scale * estimate.value())
                        .toArray(),
                Scaled.by(scale, shown.errors(estimates)));
    }

    private boolean timed() {
        return !Double.isNaN(Splits.examples(series).findFirst().orElseThrow().endS());
    }

    private Axis quantity() {
        return Axis.of(
                Words.capitalised(model.estimand().label()), model.estimand().unit());
    }

    private Chart chart(String rank, Points each) {
        List<ChartSeries> lines = List.of(
                ChartSeries.line("True", Colour.INK, each.along(), each.truth()),
                ChartSeries.of("Model", Mark.DOTS, Colour.BLUE, each.along(), each.estimate()));
        return Chart.of(rank + each.name(), timed() ? CommonAxes.TIME : Axis.of("Test row", ""), quantity(), lines)
                .widened();
    }

    private static double[] pooled(List<Points> test, Function<Points, double[]> column) {
        return test.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }
}

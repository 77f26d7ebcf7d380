package io.celltwin.report.internal;

import io.celltwin.features.internal.Feature;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.report.internal.analysis.Breakdown;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.ChartSeries.Mark;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The error on the test runs by temperature, load and age. */
record BreakdownSection(Model model, List<EstimatedLife> test) {
    /** The test windows along one condition. */
    private record Condition(String name, Axis axis, Breakdown bins) {}

    Section section() {
        List<Condition> conditions = List.of(
                condition(
                        "temperature",
                        Axis.of("Cell temperature", "°C"),
                        each -> feature(each, WindowFeature.TEMPERATURE_MEAN)),
                condition("load", CommonAxes.LOAD, each -> feature(each, WindowFeature.CURRENT_MEAN_ABS)),
                condition("age", Axis.of("True SOH", "%"), each -> Scaled.percent(each.column(Example::truth))));

        List<Block> blocks = new ArrayList<>();
        blocks.add(
                Text.plain("Mean absolute errors of the test windows, grouped by their conditions. The first row is the"
                        + " error in SOH that has built up by then. The second is the error in each window's own loss, which"
                        + " shows where it arises."));
        double lossRate = Scaled.lossRate(model.extractor().windowS());
        conditions.forEach(by -> blocks.add(chart("SOH error", "points", by, 100, EstimatedLife::sohErrors)));
        conditions.forEach(by ->
                blocks.add(chart("Loss error", Scaled.LOSS_RATE_UNIT, by, lossRate, EstimatedLife::deltaSohErrors)));
        return new Section("Where it errs", blocks);
    }

    private double[] feature(EstimatedLife each, WindowFeature feature) {
        Feature unit = model.input(feature.key());
        int index = each.life().features().indexOf(feature.key());
        return each.column(example -> unit.value(example.counts()[index]));
    }

    private Condition condition(String name, Axis axis, Function<EstimatedLife, double[]> ofEachWindow) {
        return new Condition(name, axis, new Breakdown(pooled(ofEachWindow)));
    }

    private Chart chart(
            String what,
            String unit,
            Condition by,
            double scale,
            BiFunction<EstimatedLife, List<Estimate>, double[]> errors) {
        double[] x = by.bins.centres();
        double[] estimated = Scaled.by(scale, by.bins.means(pooled(each -> errors.apply(each, each.model()))));
        double[] constant = Scaled.by(scale, by.bins.means(pooled(each -> errors.apply(each, each.constant()))));
        return Chart.of(
                what + " by " + by.name,
                by.axis,
                Axis.log(what, unit),
                List.of(
                        ChartSeries.of("Constant", Mark.DASHED, Colour.GREY, x, constant),
                        ChartSeries.of("Constant", Mark.POINTS, Colour.GREY, x, constant),
                        ChartSeries.of("Model", Mark.LINE, Colour.BLUE, x, estimated),
                        ChartSeries.of("Model", Mark.POINTS, Colour.BLUE, x, estimated)));
    }

    private double[] pooled(Function<EstimatedLife, double[]> ofEachWindow) {
        return test.stream().map(ofEachWindow).flatMapToDouble(Arrays::stream).toArray();
    }
}

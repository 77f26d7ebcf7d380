package io.celltwin.study.internal.report;

import io.celltwin.features.internal.WindowFeature;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.study.internal.report.analysis.Breakdown;
import io.celltwin.study.internal.report.analysis.FollowedLife;
import io.celltwin.study.internal.report.page.Block;
import io.celltwin.study.internal.report.page.Chart;
import io.celltwin.study.internal.report.page.Chart.Axis;
import io.celltwin.study.internal.report.page.ChartSeries;
import io.celltwin.study.internal.report.page.ChartSeries.Mark;
import io.celltwin.study.internal.report.page.Colour;
import io.celltwin.study.internal.report.page.Section;
import io.celltwin.study.internal.report.page.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The error on the test runs by temperature, load and age. */
record BreakdownSection(Input.Statistics input, List<FollowedLife> test) {
    /** The test windows along one condition. */
    private record Condition(String name, Axis axis, Breakdown bins) {}

    Section section() {
        List<Condition> conditions = List.of(
                condition(
                        "temperature",
                        Axis.of("Cell temperature", "°C"),
                        each -> each.feature(WindowFeature.TEMPERATURE_MEAN, input.counts())),
                condition(
                        "load", CommonAxes.LOAD, each -> each.feature(WindowFeature.CURRENT_MEAN_ABS, input.counts())),
                condition("age", Axis.of("True SOH", "%"), each -> Scaled.percent(each.ages())));

        List<Block> blocks = new ArrayList<>();
        blocks.add(
                Text.plain("Mean absolute errors of the test windows, grouped by their conditions. The first row is the"
                        + " error in SOH that has built up by then. The second is the error in each window's own loss, which"
                        + " shows where it arises."));
        for (Condition by : conditions) {
            blocks.add(chart(
                    "SOH error",
                    "points",
                    by,
                    100,
                    each -> each.sohErrors(each.model()),
                    each -> each.sohErrors(each.constant())));
        }
        for (Condition by : conditions) {
            blocks.add(chart(
                    "Loss error",
                    Scaled.LOSS_RATE_UNIT,
                    by,
                    Scaled.lossRate(input.windowS()),
                    each -> each.lossErrors(each.model()),
                    each -> each.lossErrors(each.constant())));
        }
        return new Section("Where it errs", blocks);
    }

    private Condition condition(String name, Axis axis, Function<FollowedLife, double[]> ofEachWindow) {
        return new Condition(name, axis, new Breakdown(pooled(ofEachWindow)));
    }

    private Chart chart(
            String what,
            String unit,
            Condition by,
            double scale,
            Function<FollowedLife, double[]> ofModel,
            Function<FollowedLife, double[]> ofConstant) {
        double[] x = by.bins.centres();
        double[] model = Scaled.by(scale, by.bins.means(pooled(ofModel)));
        double[] constant = Scaled.by(scale, by.bins.means(pooled(ofConstant)));
        return Chart.of(
                what + " by " + by.name,
                by.axis,
                Axis.log(what, unit),
                List.of(
                        ChartSeries.of("Constant", Mark.DASHED, Colour.GREY, x, constant),
                        ChartSeries.of("Constant", Mark.POINTS, Colour.GREY, x, constant),
                        ChartSeries.of("Model", Mark.LINE, Colour.BLUE, x, model),
                        ChartSeries.of("Model", Mark.POINTS, Colour.BLUE, x, model)));
    }

    private double[] pooled(Function<FollowedLife, double[]> ofEachWindow) {
        return test.stream().map(ofEachWindow).flatMapToDouble(Arrays::stream).toArray();
    }
}

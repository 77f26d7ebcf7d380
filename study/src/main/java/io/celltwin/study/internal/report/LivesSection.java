package io.celltwin.study.internal.report;

import io.celltwin.ml.internal.model.Fade;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.task.Intervals;
import io.celltwin.study.internal.report.analysis.FollowedLife;
import io.celltwin.study.internal.report.page.Block;
import io.celltwin.study.internal.report.page.Chart;
import io.celltwin.study.internal.report.page.Chart.Axis;
import io.celltwin.study.internal.report.page.ChartSeries;
import io.celltwin.study.internal.report.page.Colour;
import io.celltwin.study.internal.report.page.Section;
import io.celltwin.study.internal.report.page.Text;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** True and estimated SOH over the best, the median and the worst test run, with the band and how often it held. */
record LivesSection(Model model, double windowS, List<FollowedLife> test) {
    private static final int MAX_GAPS = 30;

    Section section() {
        List<FollowedLife> ranked = test.stream()
                .sorted(Comparator.comparingDouble(each -> Math.abs(each.driftPoints())))
                .toList();
        List<Block> blocks = new ArrayList<>();
        blocks.add(Text.plain("The integer model starts each of " + Numbers.count(test.size(), "test run")
                + " from the true SOH and is then fed only its own estimate, as on a device."));
        blocks.add(coverage());
        blocks.add(chart("Best", ranked.get(0)));
        blocks.add(chart("Median", ranked.get(ranked.size() / 2)));
        blocks.add(chart("Worst", ranked.get(ranked.size() - 1)));
        blocks.add(gaps(ranked));
        return new Section("SOH over life", blocks);
    }

    private Text coverage() {
        Fade.Interval interval = model.interval();
        if (interval == null) {
            return Text.plain(
                    "There is no band around the estimate: calibrating one takes at least nine validation runs.");
        }
        double held = Intervals.coverage(
                model, interval, test.stream().map(FollowedLife::life).toList());
        String text = Numbers.format(
                "The band was calibrated on the validation runs to hold %.0f %% of lives from start to end. It held %d of"
                        + " the %d test runs (%.0f %%).",
                100 * interval.coverage(), Math.round(held * test.size()), test.size(), 100 * held);
        // Coverage on a few runs scatters, so only a shortfall of two standard errors is a warning.
        double standardError = Math.sqrt(interval.coverage() * (1 - interval.coverage()) / test.size());
        return held < interval.coverage() - 2 * standardError
                ? Text.warning(text + " It is too narrow; give the validation split more runs.")
                : Text.plain(text);
    }

    /** A good estimate hides the truth under it, so their gap gets a chart of its own. */
    private Chart gaps(List<FollowedLife> ranked) {
        int shown = Math.min(ranked.size(), MAX_GAPS);
        List<ChartSeries> series = new ArrayList<>();
        for (int i = 1; i <= shown; i++) {
            FollowedLife each = ranked.get(i * ranked.size() / shown - 1);
            double[] points = IntStream.rangeClosed(0, each.life().windows())
                    .mapToDouble(w -> 100 * (each.model().soh()[w] - each.life().soh()[w]))
                    .toArray();
            series.add(
                    i == shown
                            ? ChartSeries.line("Worst", Colour.ORANGE, hours(each), points)
                            : ChartSeries.line("Others", Colour.GREY, hours(each), points));
        }
        String title = shown == ranked.size() ? "Every test run" : shown + " test runs, from the best to the worst";
        return Chart.of(title, CommonAxes.TIME, Axis.of("Estimated minus true SOH", "points"), series)
                .widened();
    }

    private double[] hours(FollowedLife each) {
        return IntStream.rangeClosed(0, each.life().windows())
                .mapToDouble(w -> w * windowS / Durations.HOUR_S)
                .toArray();
    }

    private Chart chart(String rank, FollowedLife each) {
        double[] hours = hours(each);
        List<ChartSeries> series = new ArrayList<>();
        Fade.Interval interval = model.interval();
        if (interval != null) {
            series.add(ChartSeries.band(
                    "Band",
                    Colour.BLUE,
                    hours,
                    Scaled.percent(each.edge(interval, -1)),
                    Scaled.percent(each.edge(interval, 1))));
        }
        series.add(ChartSeries.line(
                        "Constant",
                        Colour.GREY,
                        hours,
                        Scaled.percent(each.constant().soh()))
                .dashed());
        series.add(ChartSeries.line(
                "True", Colour.INK, hours, Scaled.percent(each.life().soh())));
        series.add(ChartSeries.line(
                "Model", Colour.BLUE, hours, Scaled.percent(each.model().soh())));
        String title =
                rank + ": " + each.life().name() + ", drift " + Words.amount(Math.abs(each.driftPoints()), "points");
        return Chart.of(title, CommonAxes.TIME, CommonAxes.SOH, series);
    }
}

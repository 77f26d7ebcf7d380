package io.celltwin.report.internal;

import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.model.AccumulatingReadout;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.target.ConformalBand;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.Text;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** True and estimated SOH over the best, the median and the worst test run, with the band and how often it held. */
record LivesSection(Model model, List<EstimatedLife> test) {
    private static final int MAX_GAPS = 30;

    Section section() {
        List<EstimatedLife> ranked = test.stream()
                .sorted(Comparator.comparingDouble(EstimatedLife::driftPoints))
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
        AccumulatingReadout.Interval interval = model.interval().orElse(null);
        if (interval == null) {
            return Text.plain(
                    "There is no band around the estimate: calibrating one takes at least nine validation runs.");
        }
        double held = ConformalBand.coverage(
                model, interval, test.stream().map(EstimatedLife::life).toList());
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
    private Chart gaps(List<EstimatedLife> ranked) {
        int shown = Math.min(ranked.size(), MAX_GAPS);
        List<ChartSeries> series = new ArrayList<>();
        for (int i = 1; i <= shown; i++) {
            EstimatedLife each = ranked.get(i * ranked.size() / shown - 1);
            double[] points = Scaled.percent(each.life().errors(each.model()));
            series.add(
                    i == shown
                            ? ChartSeries.line("Worst", Colour.ORANGE, each.hours(), points)
                            : ChartSeries.line("Others", Colour.GREY, each.hours(), points));
        }
        String title = shown == ranked.size() ? "Every test run" : shown + " test runs, from the best to the worst";
        return Chart.of(title, CommonAxes.TIME, Axis.of("Estimated minus true SOH", "points"), series)
                .widened();
    }

    private static double[] percent(List<Estimate> estimates, ToDoubleFunction<Estimate> value) {
        return Scaled.percent(estimates.stream().mapToDouble(value).toArray());
    }

    private Chart chart(String rank, EstimatedLife each) {
        double[] hours = each.hours();
        List<ChartSeries> series = new ArrayList<>();
        if (model.interval().isPresent()) {
            series.add(ChartSeries.band(
                    "Band",
                    Colour.BLUE,
                    hours,
                    percent(each.model(), Estimate::lower),
                    percent(each.model(), Estimate::upper)));
        }
        series.add(ChartSeries.line("Constant", Colour.GREY, hours, percent(each.constant(), Estimate::value))
                .dashed());
        series.add(ChartSeries.line("True", Colour.INK, hours, Scaled.percent(each.column(Example::truth))));
        series.add(ChartSeries.line("Model", Colour.BLUE, hours, percent(each.model(), Estimate::value)));
        String title = rank + ": " + each.life().name() + ", drift " + Words.amount(each.driftPoints(), "points");
        return Chart.of(title, CommonAxes.TIME, CommonAxes.SOH, series);
    }
}

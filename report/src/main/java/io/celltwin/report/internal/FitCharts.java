package io.celltwin.report.internal;

import io.celltwin.fitting.internal.RecordComparison;
import io.celltwin.fitting.internal.aging.FadeCurve;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.ChartSeries.Mark;
import io.celltwin.report.internal.page.Colour;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A twin beside the measurements that it was fitted to. */
final class FitCharts {
    private static final int CROWD = 40;

    private FitCharts() {}

    /** Up to so many records, spread evenly from the best fitted to the worst. One alone is the median. */
    static List<RecordComparison> spread(List<RecordComparison> records, int most) {
        if (records.size() <= most) {
            return records;
        }
        List<RecordComparison> ranked = records.stream()
                .sorted(Comparator.comparingDouble(RecordComparison::voltageRmseV))
                .toList();
        return most == 1
                ? List.of(ranked.get(ranked.size() / 2))
                : IntStream.range(0, most)
                        .mapToObj(i -> ranked.get(i * (ranked.size() - 1) / (most - 1)))
                        .toList();
    }

    /** Three charts: the voltage, its residual, and the temperature or else the current. */
    static List<Chart> of(RecordComparison record) {
        double[] hours = Scaled.hours(record.timeS());
        double[] residualMv = IntStream.range(0, hours.length)
                .mapToDouble(i -> 1000 * (record.simulatedV()[i] - record.measuredV()[i]))
                .toArray();
        Double temperatureK = record.temperatureRmseK();
        return List.of(
                Chart.of(
                        record.name(),
                        CommonAxes.TIME,
                        Axis.of("Voltage", "V"),
                        lines(hours, record.measuredV(), record.simulatedV())),
                Chart.of(
                        "Residual, RMSE " + Words.amount(1000 * record.voltageRmseV(), "mV"),
                        CommonAxes.TIME,
                        Axis.of("Twin minus measured", "mV"),
                        List.of(ChartSeries.line("", Colour.ORANGE, hours, residualMv))),
                temperatureK == null
                        ? Chart.of(
                                "Load",
                                CommonAxes.TIME,
                                Axis.of("Current", "A"),
                                List.of(ChartSeries.line("", Colour.INK, hours, record.currentA())))
                        : Chart.of(
                                "Heat, RMSE " + Words.amount(temperatureK, "K"),
                                CommonAxes.TIME,
                                Axis.of("Temperature", "°C"),
                                lines(hours, record.measuredDegC(), record.simulatedDegC())));
    }

    static Chart capacity(FadeCurve fade) {
        return checkups(fade, CommonAxes.SOH, fade.measuredSoh(), fade.simulatedSoh());
    }

    static Optional<Chart> resistance(FadeCurve fade) {
        return Arrays.stream(fade.measuredResistance()).allMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(checkups(
                        fade,
                        Axis.of("Resistance", "% of the first"),
                        fade.measuredResistance(),
                        fade.simulatedResistance()));
    }

    /** Every check-up of every condition in one chart. */
    static Chart residuals(List<FadeCurve> fades) {
        List<ChartSeries> series = fades.stream()
                .map(fade -> ChartSeries.of(
                                "",
                                Mark.POINTS,
                                Colour.ORANGE,
                                Scaled.percent(fade.measuredSoh()),
                                IntStream.range(0, fade.days().length)
                                        .mapToDouble(i -> 100 * (fade.simulatedSoh()[i] - fade.measuredSoh()[i]))
                                        .toArray())
                        .withTips(Collections.nCopies(
                                fade.days().length, new ChartSeries.Tip(fade.name(), List.of(), ""))))
                .toList();
        return Chart.of(
                "Residuals of all check-ups",
                Axis.of("Measured SOH", "%"),
                Axis.of("Twin minus measured", "points"),
                series);
    }

    private static Chart checkups(FadeCurve fade, Axis y, double[] measured, double[] simulated) {
        boolean stored = Arrays.stream(fade.cycles()).allMatch(cycles -> cycles == 0);
        double[] x = stored ? fade.days() : fade.cycles();
        return Chart.of(
                fade.name(),
                stored ? Axis.of("Time", "days") : Axis.of("Cycles", ""),
                y,
                List.of(
                        ChartSeries.of(
                                "Measured",
                                x.length > CROWD ? Mark.DOTS : Mark.POINTS,
                                Colour.INK,
                                x,
                                Scaled.percent(measured)),
                        ChartSeries.line("Twin", Colour.BLUE, x, Scaled.percent(simulated))));
    }

    private static List<ChartSeries> lines(double[] x, double[] measured, double[] simulated) {
        return List.of(
                ChartSeries.line("Measured", Colour.INK, x, measured),
                ChartSeries.line("Twin", Colour.SKY, x, simulated));
    }
}

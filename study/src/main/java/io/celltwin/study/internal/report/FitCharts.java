package io.celltwin.study.internal.report;

import io.celltwin.simulator.internal.fit.Comparison;
import io.celltwin.simulator.internal.fit.aging.FadeCurve;
import io.celltwin.study.internal.report.page.Chart;
import io.celltwin.study.internal.report.page.Chart.Axis;
import io.celltwin.study.internal.report.page.Colour;
import io.celltwin.study.internal.report.page.Series;
import io.celltwin.study.internal.report.page.Series.Mark;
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
    static List<Comparison> spread(List<Comparison> records, int most) {
        if (records.size() <= most) {
            return records;
        }
        List<Comparison> ranked = records.stream()
                .sorted(Comparator.comparingDouble(Comparison::voltageRmseV))
                .toList();
        return most == 1
                ? List.of(ranked.get(ranked.size() / 2))
                : IntStream.range(0, most)
                        .mapToObj(i -> ranked.get(i * (ranked.size() - 1) / (most - 1)))
                        .toList();
    }

    /** Three charts: the voltage, its residual, and the temperature or else the current. */
    static List<Chart> of(Comparison record) {
        double[] hours = Scaled.hours(record.timeS());
        double[] residualMv = IntStream.range(0, hours.length)
                .mapToDouble(i -> 1000 * (record.simulatedV()[i] - record.measuredV()[i]))
                .toArray();
        Double temperatureK = record.temperatureRmseK();
        return List.of(
                Chart.of(
                        record.name(),
                        Axes.TIME,
                        Axis.of("Voltage", "V"),
                        lines(hours, record.measuredV(), record.simulatedV())),
                Chart.of(
                        "Residual, RMSE " + Words.amount(1000 * record.voltageRmseV(), "mV"),
                        Axes.TIME,
                        Axis.of("Twin minus measured", "mV"),
                        List.of(Series.line("", Colour.ORANGE, hours, residualMv))),
                temperatureK == null
                        ? Chart.of(
                                "Load",
                                Axes.TIME,
                                Axis.of("Current", "A"),
                                List.of(Series.line("", Colour.INK, hours, record.currentA())))
                        : Chart.of(
                                "Heat, RMSE " + Words.amount(temperatureK, "K"),
                                Axes.TIME,
                                Axis.of("Temperature", "°C"),
                                lines(hours, record.measuredDegC(), record.simulatedDegC())));
    }

    static Chart capacity(FadeCurve fade) {
        return checkups(fade, Axes.SOH, fade.measuredSoh(), fade.simulatedSoh());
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
        List<Series> series = fades.stream()
                .map(fade -> Series.of(
                                "",
                                Mark.POINTS,
                                Colour.ORANGE,
                                Scaled.percent(fade.measuredSoh()),
                                IntStream.range(0, fade.days().length)
                                        .mapToDouble(i -> 100 * (fade.simulatedSoh()[i] - fade.measuredSoh()[i]))
                                        .toArray())
                        .withTips(Collections.nCopies(fade.days().length, new Series.Tip(fade.name(), List.of(), ""))))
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
                        Series.of(
                                "Measured",
                                x.length > CROWD ? Mark.DOTS : Mark.POINTS,
                                Colour.INK,
                                x,
                                Scaled.percent(measured)),
                        Series.line("Twin", Colour.BLUE, x, Scaled.percent(simulated))));
    }

    private static List<Series> lines(double[] x, double[] measured, double[] simulated) {
        return List.of(Series.line("Measured", Colour.INK, x, measured), Series.line("Twin", Colour.SKY, x, simulated));
    }
}

package io.celltwin.report.internal;

import io.celltwin.cell.internal.AgedCell;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A cell's parameters, drawn at a few temperatures.
 *
 * @param temperaturesDegC up to three, from cold to warm
 */
record CellCharts(Cell cell, List<Double> temperaturesDegC) {
    private static final Axis SOC = Axis.of("SOC", "%");
    private static final List<Colour> COLD_TO_WARM = List.of(Colour.BLUE, Colour.GREEN, Colour.ORANGE);
    private static final double MILLI = 1000;
    private static final double DRAWN_CYCLES = 1000;
    private static final double DRAWN_YEARS = 5;
    private static final double LOWEST_DRAWN_SOH = 0.6;

    /** The ends and the middle of a range of temperatures, or the middle alone if the range is narrow. */
    static CellCharts between(Cell cell, double coldDegC, double warmDegC) {
        double middle = Math.rint((coldDegC + warmDegC) / 2);
        return new CellCharts(
                cell,
                warmDegC - coldDegC < 8 ? List.of(middle) : List.of(Math.rint(coldDegC), middle, Math.rint(warmDegC)));
    }

    /** The open-circuit voltage, R0, and the resistance of each RC pair. */
    List<Chart> circuit() {
        List<Chart> charts = new ArrayList<>();
        charts.add(overSoc(
                "Open-circuit voltage", Axis.of("OCV", "V"), cell.circuit().ocvV(), 1));
        charts.add(
                overSoc("Series resistance", Axis.of("R0", "mΩ"), cell.circuit().r0Ohm(), MILLI));
        for (int i = 0; i < cell.circuit().pairs().size(); i++) {
            RcPair pair = cell.circuit().pairs().get(i);
            double tauS = pair.tauS().at(0.5, temperaturesDegC.get(temperaturesDegC.size() / 2), false);
            charts.add(overSoc(
                    "RC pair " + (i + 1) + ", τ near " + Durations.text(tauS),
                    Axis.of("R" + (i + 1), "mΩ"),
                    pair.rOhm(),
                    MILLI));
        }
        return charts;
    }

    /** How the open-circuit voltage and the DC resistance change with age; nothing for a cell that keeps its shape. */
    List<Chart> overSoh() {
        double[] knots = cell.circuit().sohBreakpoints();
        if (knots.length == 0) {
            return List.of();
        }
        double oldest = Math.max(LOWEST_DRAWN_SOH, Math.min(1, knots[0]));
        double[] percents = steps(100);
        List<ChartSeries> ocv = new ArrayList<>();
        List<ChartSeries> resistance = new ArrayList<>();
        for (int age = 0; age < COLD_TO_WARM.size(); age++) {
            double soh = 1 - (1 - oldest) * age / (COLD_TO_WARM.size() - 1);
            AgedCell aged = cell.at(cell.healthAt(soh));
            String name = "SOH " + Numbers.text(100 * soh, 3) + " %";
            ocv.add(ChartSeries.line(
                    name,
                    COLD_TO_WARM.get(age),
                    percents,
                    Arrays.stream(percents)
                            .map(percent -> aged.ocvV(percent / 100))
                            .toArray()));
            resistance.add(ChartSeries.line(
                    name,
                    COLD_TO_WARM.get(age),
                    percents,
                    Arrays.stream(percents)
                            .map(percent -> MILLI
                                    * aged.resistanceFactor()
                                    * aged.tables().dcOhm(percent / 100, cell.capacityAh()))
                            .toArray()));
        }
        return List.of(
                Chart.of("Open-circuit voltage with age", SOC, Axis.of("OCV", "V"), ocv),
                Chart.of("DC resistance at 1 C with age", SOC, Axis.of("R", "mΩ"), resistance));
    }

    /** The fade under two standard stresses; nothing for a stress that does not age this cell. */
    List<Chart> aging() {
        if (cell.aging() == null) {
            return List.of();
        }
        double cycleS = 2 * Durations.HOUR_S;
        DoubleBinaryOperator cycled =
                (cycles, degC) -> percent(new Stress(0.5, degC, 1, 1, 1), cycles * cycleS, cycles);
        DoubleBinaryOperator stored = (years, degC) -> percent(Stress.storage(0.5, degC), years * Durations.YEAR_S, 0);
        Stream<Chart> charts = Stream.of(
                chart(
                        "Aging in full cycles at 1 C",
                        Axis.of("Cycles", ""),
                        CommonAxes.SOH,
                        steps(DRAWN_CYCLES),
                        cycled),
                chart(
                        "Aging in storage at half charge",
                        Axis.of("Time", "years"),
                        CommonAxes.SOH,
                        steps(DRAWN_YEARS),
                        stored));
        return charts.filter(chart -> Arrays.stream(chart.series().get(0).y()).anyMatch(soh -> soh < 100))
                .toList();
    }

    private double percent(Stress stress, double seconds, double cycles) {
        return 100 * cell.healthAfter(stress, seconds, cycles).capacitySoh();
    }

    private Chart overSoc(String title, Axis y, Parameter parameter, double scale) {
        return chart(title, SOC, y, steps(100), (percent, degC) -> scale * parameter.at(percent / 100, degC, false));
    }

    /** Curves that temperature does not tell apart are drawn as one. */
    private Chart chart(String title, Axis xAxis, Axis yAxis, double[] x, DoubleBinaryOperator atXAndTemperature) {
        List<ChartSeries> series = new ArrayList<>();
        for (double degC : temperaturesDegC) {
            double[] y = Arrays.stream(x)
                    .map(each -> atXAndTemperature.applyAsDouble(each, degC))
                    .toArray();
            series.add(ChartSeries.line(Numbers.text(degC) + " °C", COLD_TO_WARM.get(series.size()), x, y));
        }
        double[] first = series.get(0).y();
        boolean same = series.stream().allMatch(each -> Arrays.equals(each.y(), first));
        return Chart.of(title, xAxis, yAxis, same ? List.of(ChartSeries.line("", Colour.BLUE, x, first)) : series);
    }

    private static double[] steps(double end) {
        return IntStream.rangeClosed(0, 200).mapToDouble(i -> end * i / 200).toArray();
    }
}

package io.celltwin.report.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.FitRecord;
import io.celltwin.cell.internal.Thermal;
import io.celltwin.fitting.internal.FitResult;
import io.celltwin.fitting.internal.RecordComparison;
import io.celltwin.fitting.internal.aging.FadeCurve;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Figures;
import io.celltwin.report.internal.page.Figures.Figure;
import io.celltwin.report.internal.page.Page;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** The page that {@code fit} writes: how good the twin is, measured against simulated, and its tables. */
public final class FitPage {
    private static final int MAX_RECORDS = 10;
    private static final int MAX_CONDITIONS = 60;

    private final FitResult result;
    private final Cell cell;
    private final FitSummary summary;

    private FitPage(FitResult result) {
        this.result = result;
        this.cell = result.cell();
        this.summary = new FitSummary(cell);
    }

    public static Page of(FitResult result) {
        FitPage fit = new FitPage(result);
        String subtitle = "A twin of " + Words.amount(fit.cell.capacityAh(), "Ah") + ", from "
                + Numbers.text(fit.cell.limits().lowerV()) + " to "
                + Numbers.text(fit.cell.limits().upperV()) + " V, with "
                + Numbers.count(fit.cell.circuit().pairs().size(), "RC pair");
        return new Page(
                fit.cell.name(),
                subtitle,
                List.of(fit.quality(), fit.records(), fit.aging(), fit.tables(), fit.sources()));
    }

    private Section quality() {
        List<Block> blocks = new ArrayList<>(summary.blocks());
        result.warnings().forEach(warning -> blocks.add(Text.warning(warning)));
        return new Section("How good it is", blocks);
    }

    private Section records() {
        List<RecordComparison> records = result.plots().records();
        if (records.isEmpty()) {
            return Section.NONE;
        }
        List<SortableTable.Row> rows = records.stream()
                .map(each -> SortableTable.Row.of(
                        each.name(),
                        100 * each.startSoc(),
                        1000 * each.voltageRmseV(),
                        1000 * Objects.requireNonNullElse(each.heldOutVoltageRmseV(), Double.NaN),
                        Objects.requireNonNullElse(each.temperatureRmseK(), Double.NaN)))
                .toList();
        List<Block> blocks = new ArrayList<>();
        blocks.add(
                Text.plain("The twin is driven by each record's current, open loop. A held-out error is that of a twin"
                        + " fitted without the record, and started at the SOC of its first voltage."
                        + (records.size() > MAX_RECORDS
                                ? " The charts show " + MAX_RECORDS + " records, from the best to the worst."
                                : "")));
        blocks.add(SortableTable.of(
                        "RMSE of each record",
                        List.of(
                                "Record",
                                "Starting SOC (%)",
                                "Voltage (mV)",
                                "Voltage, held out (mV)",
                                "Temperature (K)"),
                        rows)
                .widened());
        FitCharts.spread(records, MAX_RECORDS).forEach(record -> blocks.addAll(FitCharts.of(record)));
        return new Section("Measured against simulated", blocks);
    }

    private Section aging() {
        List<FadeCurve> fades = result.plots().fades();
        if (fades.isEmpty()) {
            return Section.NONE;
        }
        List<FadeCurve> shown = fades.stream().limit(MAX_CONDITIONS).toList();
        List<Block> blocks = new ArrayList<>();
        blocks.add(Text.plain("The check-ups of "
                + (fades.size() > MAX_CONDITIONS ? "the first " + MAX_CONDITIONS + " of " : "")
                + Numbers.count(fades.size(), "condition") + " beside the fitted law, each relative to its first."));
        blocks.add(FitCharts.residuals(fades));
        shown.forEach(fade -> blocks.add(FitCharts.capacity(fade)));
        shown.forEach(fade -> FitCharts.resistance(fade).ifPresent(blocks::add));
        return new Section("Aging", blocks);
    }

    private Section tables() {
        DoubleSummaryStatistics covered = summary.parts()
                .map(part -> part.covered().get(FitRecord.Quantity.TEMPERATURE))
                .filter(Objects::nonNull)
                .flatMapToDouble(span -> DoubleStream.of(span.min(), span.max()))
                .summaryStatistics();
        CellCharts charts = covered.getCount() == 0
                ? CellCharts.between(cell, Cell.ROOM_DEGC, Cell.ROOM_DEGC)
                : CellCharts.between(cell, covered.getMin(), covered.getMax());
        List<Block> blocks = new ArrayList<>();
        Thermal thermal = cell.thermal();
        if (thermal != null) {
            blocks.add(new Figures(List.of(
                    new Figure("Capacity", cell.capacityAh(), "Ah", ""),
                    new Figure(
                            "Heat capacity",
                            thermal.heatCapacityJPerK(),
                            "J/K",
                            thermal.core() == null ? "" : "of the surface"),
                    new Figure("Cooling", thermal.conductanceWPerK(), "W/K", "to the ambient"))));
        }
        blocks.addAll(charts.circuit());
        blocks.addAll(charts.overSoh());
        blocks.addAll(charts.aging());
        return new Section("Parameters", blocks);
    }

    private Section sources() {
        List<SortableTable.Row> rows = summary.parts()
                .flatMap(part -> part.sources().stream())
                .distinct()
                .map(SortableTable.Row::of)
                .toList();
        return rows.isEmpty()
                ? Section.NONE
                : Section.of(
                        "Sources",
                        Text.plain(cell.about().credit()),
                        SortableTable.of("", List.of("Fitted to"), rows).widened());
    }
}

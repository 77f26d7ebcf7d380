package io.celltwin.report.internal;

import io.celltwin.mcu.internal.choice.ModelSelection;
import io.celltwin.mcu.internal.measure.Measurement.Assumptions;
import io.celltwin.mcu.internal.measure.Measurement.Usage;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.ChartSeries.Mark;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The cost of the fronts' models under emulation beside the estimate, as in Figure 5 of Alamin et al. (2024). */
record CostSection(ModelSelection selection, Catalogue catalogue) {
    private static final List<String> HEADINGS = List.of(
            "Model",
            "Cycles",
            "estimated",
            "Flash (kB)",
            "estimated",
            "RAM (B)",
            "estimated",
            "Latency (ms)",
            "Energy (µJ)");

    Section section() {
        List<Candidate> measured = selection.exploration().kept().stream()
                .filter(candidate -> selection.usage(candidate).isPresent())
                .toList();
        if (measured.isEmpty()) {
            return Section.NONE;
        }
        Assumptions assumed = usage(measured.get(0)).assumptions();
        return Section.of(
                "Measured cost",
                Text.plain("The models on the fronts were compiled for " + catalogue.target()
                        + " and run under emulation."
                        + " Memory and instructions are counted; cycles follow from timing tables, latency from "
                        + Words.amount(assumed.clockMhz(), "MHz") + " and energy from "
                        + Words.amount(assumed.picojoulesPerCycle(), "pJ") + " a cycle. Nothing ran on silicon."),
                chart("Time", Axis.log("Cycles for one estimate", ""), measured, cost -> (double) cost.cycles()),
                chart("Memory", Axis.log("Flash", "kB"), measured, CostSection::flashKb),
                SortableTable.of(
                                "Measured, each beside its estimate",
                                HEADINGS,
                                measured.stream().map(this::row).toList())
                        .widened());
    }

    /** A line joins each model's estimate to its measurement. */
    private Chart chart(String title, Axis axis, List<Candidate> options, ToDoubleFunction<FirmwareCost> figure) {
        List<ChartSeries> series = new ArrayList<>();
        for (Candidate candidate : options) {

            double estimated = figure.applyAsDouble(selection.estimate(candidate));
            double measured = figure.applyAsDouble(usage(candidate).cost());
            double[] error = {candidate.error()};
            ChartSeries.Tip tip = new ChartSeries.Tip(
                    candidate.name(),
                    List.of(
                            "Estimated: " + Words.amount(estimated, axis.unit()),
                            Words.capitalised(catalogue.settings(candidate))),
                    catalogue.exportCommand(candidate));
            series.add(ChartSeries.line(
                    "Estimated", Colour.GREY, new double[] {estimated, measured}, new double[] {error[0], error[0]}));
            series.add(ChartSeries.of("Estimated", Mark.POINTS, Colour.GREY, new double[] {estimated}, error));
            series.add(ChartSeries.of(
                            "Measured " + candidate.family(),
                            Mark.POINTS,
                            Words.colour(candidate.family()),
                            new double[] {measured},
                            error)
                    .withTips(List.of(tip)));
        }
        return Chart.of(title, axis, Axis.log("Validation " + catalogue.errorName(), catalogue.errorUnit()), series);
    }

    private SortableTable.Row row(Candidate candidate) {
        Usage usage = usage(candidate);
        FirmwareCost measured = usage.cost();
        FirmwareCost estimated = selection.estimate(candidate);
        return SortableTable.Row.of(
                        candidate.name(),
                        measured.cycles(),
                        estimated.cycles(),
                        flashKb(measured),
                        flashKb(estimated),
                        measured.ramBytes(),
                        estimated.ramBytes(),
                        usage.latencyMs(),
                        usage.energyMicrojoules())
                .highlightedIf(candidate.equals(selection.best()));
    }

    private Usage usage(Candidate candidate) {
        return selection.usage(candidate).orElseThrow();
    }

    private static double flashKb(FirmwareCost cost) {
        return cost.flashBytes() / FirmwareCost.BYTES_PER_KB;
    }
}

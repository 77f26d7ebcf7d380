package io.celltwin.report.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.FitRecord;
import io.celltwin.fitting.internal.FitResult;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Figures;
import io.celltwin.report.internal.page.Figures.Figure;
import io.celltwin.report.internal.page.Text;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What a cell's own file says of how far to trust it. */
record FitSummary(Cell cell) {
    private record Score(String key, String label, double scale, String unit) {}

    private static final List<Score> SCORES = List.of(
            new Score(FitResult.VOLTAGE, "Voltage RMSE", 1000, "mV"),
            new Score(FitResult.TEMPERATURE, "Temperature RMSE", 1, "K"),
            new Score(FitResult.CAPACITY, "Capacity RMSE", 1, "points"),
            new Score(FitResult.RESISTANCE, "Resistance RMSE", 1, "points"));

    /** Its errors, its notes, and the ranges that its data covered. */
    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        List<Figure> figures = figures();
        blocks.add(
                figures.isEmpty()
                        ? Text.plain(
                                "Its file records no fit to measurements, so nothing here shows how like a real cell it is.")
                        : new Figures(figures));
        cell.about().notes().forEach(note -> blocks.add(Text.plain(note)));
        FitRecord fit = fit();
        if (fit.circuit() != null && !fit.circuit().covered().isEmpty()) {
            blocks.add(Text.plain("The data behind the circuit covers " + coverage(fit.circuit()) + "."));
        }
        if (fit.aging() != null && !fit.aging().covered().isEmpty()) {
            blocks.add(Text.plain("The data behind the aging law covers " + coverage(fit.aging()) + "."));
        }
        return blocks;
    }

    /** A model that follows its twin to a hundredth of a point is no nearer to real cells than the twin is. */
    List<Text> agingCaveat() {
        if (cell.about().borrowsAging()) {
            return List.of(Text.warning(
                    "The twin's aging law is borrowed from another cell, so nothing shows how this one ages."));
        }
        FitRecord.Part aging = fit().aging();
        Map<String, Double> errors = aging == null ? Map.of() : aging.errors();
        Double error = errors.getOrDefault(FitResult.HELD_OUT + FitResult.CAPACITY, errors.get(FitResult.CAPACITY));
        return error == null
                ? List.of()
                : List.of(Text.plain("The twin's own aging is " + Words.amount(error, "points")
                        + " (RMSE) from the measured capacities. A score on simulated runs leaves that error out."));
    }

    /** The parts that were fitted to this cell. The errors of a borrowed part say nothing of it. */
    Stream<FitRecord.Part> parts() {
        return Stream.of(
                        cell.about().borrowsCircuit() ? null : fit().circuit(),
                        cell.about().borrowsAging() ? null : fit().aging())
                .filter(Objects::nonNull);
    }

    private static String coverage(FitRecord.Part part) {
        List<String> ranges = new ArrayList<>();
        part.covered().forEach((quantity, span) -> {
            String values =
                    Numbers.text(span.min()) + (span.min() == span.max() ? "" : " to " + Numbers.text(span.max()));
            ranges.add(
                    switch (quantity) {
                        case SOC, SOH -> quantity + " " + values;
                        case CURRENT -> values + " A";
                        case TEMPERATURE -> values + " °C";
                        case CHARGE_RATE -> "charging at " + values + " C";
                        case DISCHARGE_RATE -> "discharging at " + values + " C";
                    });
        });
        return String.join(", ", ranges);
    }

    private FitRecord fit() {
        return Objects.requireNonNullElse(cell.fit(), FitRecord.NONE);
    }

    /** The held-out error leads where there is one. */
    private List<Figure> figures() {
        Map<String, Double> errors = new LinkedHashMap<>();
        parts().forEach(part -> errors.putAll(part.errors()));
        List<Figure> figures = new ArrayList<>();
        for (Score score : SCORES) {
            Double fitted = errors.get(score.key);
            Double heldOut = errors.get(FitResult.HELD_OUT + score.key);
            if (fitted != null && heldOut != null) {
                String note = "held out; " + Words.amount(score.scale * fitted, "") + " on the fitted data";
                figures.add(new Figure(score.label, score.scale * heldOut, score.unit, note));
            } else if (fitted != null) {
                figures.add(
                        new Figure(score.label, score.scale * fitted, score.unit, "on the fitted data; none held out"));
            }
        }
        return figures;
    }
}

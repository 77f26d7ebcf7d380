package io.celltwin.report.internal;

import io.celltwin.mcu.internal.choice.Choice;
import io.celltwin.mcu.internal.choice.ModelSelection;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.score.Scores;
import io.celltwin.report.internal.page.Bars;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Figures;
import io.celltwin.report.internal.page.Figures.Figure;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The top of the report: the chosen model, its error beside the baselines, and its cost.
 *
 * @param remarks what else a reader must know before trusting it
 */
record AnswerSection(ModelSelection selection, Model model, Catalogue catalogue, List<Text> remarks) {
    Section section() {
        List<Block> blocks = new ArrayList<>();
        blocks.add(Text.lead(sentence()));
        if (!selection.unbeatenBaselines().isEmpty()) {
            blocks.add(Text.warning("The model loses to a trivial baseline: "
                    + selection.unbeatenBaselines().stream()
                            .map(Words::baseline)
                            .collect(Collectors.joining(" or "))
                    + " does at least as well on the test data. Do not ship it as it is."));
        }
        selection.measurements().forEach((name, measurement) -> {
            if (!measurement.bitExact()) {
                blocks.add(Text.warning("The C of " + name + " did not give the same results as the integer model."));
            }
        });
        blocks.add(figures());
        blocks.add(Text.plain(purpose() + " " + reason()));
        blocks.addAll(remarks);
        blocks.add(bars());
        blocks.add(scores());
        blocks.add(Text.command(catalogue.exportCommand(selection.best())));
        return new Section("The answer", blocks);
    }

    private String sentence() {
        Map.Entry<String, Double> closest =
                Collections.min(selection.baselineErrors().entrySet(), Map.Entry.comparingByValue());
        return "The chosen model is " + selection.best().name() + " (" + catalogue.settings(selection.best())
                + "). Its "
                + catalogue.errorName() + " on the test data is "
                + Words.amount(selection.testError(), catalogue.errorUnit())
                + ", against " + Words.amount(closest.getValue(), "") + " for the best baseline, "
                + Words.baseline(closest.getKey()) + ".";
    }

    /** For a colleague who has not seen the study. */
    private String purpose() {
        return "It estimates " + model.estimand().words() + " from "
                + model.extractor().describe(model.features()) + ".";
    }

    private String reason() {
        Choice choice = selection.choice();
        List<String> limits = new ArrayList<>();
        if (Double.isFinite(choice.maxFlashBytes())) {
            limits.add(Numbers.text(choice.maxFlashBytes() / FirmwareCost.BYTES_PER_KB) + " kB of flash");
        }
        if (Double.isFinite(choice.maxRamBytes())) {
            limits.add(Numbers.text(choice.maxRamBytes()) + " B of RAM");
        }
        if (Double.isFinite(choice.maxCycles())) {
            limits.add(Numbers.format("%,.0f cycles", choice.maxCycles()));
        }
        String goal = switch (choice.goal()) {
            case LOWEST_ERROR -> "the lowest validation " + catalogue.errorName();
            case FEWEST_CYCLES -> "the fewest cycles";
            case LEAST_MEMORY -> "the least memory";
        };
        return "It was chosen for " + goal
                + (choice.section().find("among").isPresent() ? " among models of its kind" : "")
                + (limits.isEmpty() ? "." : " within " + String.join(" and ", limits) + ".");
    }

    private Figures figures() {
        FirmwareCost cost = selection.cost(selection.best());
        String basis =
                (selection.usage(selection.best()).isEmpty() ? "estimated for " : "emulated on ") + catalogue.target();
        return new Figures(List.of(
                new Figure(
                        "Test " + catalogue.errorName(),
                        selection.testError(),
                        catalogue.errorUnit(),
                        Words.amount(selection.best().error(), "") + " on validation"),
                new Figure("Flash", cost.flashBytes() / FirmwareCost.BYTES_PER_KB, "kB", basis),
                new Figure("RAM", cost.ramBytes(), "B", "state and stack"),
                new Figure("Cycles", (double) cost.cycles(), "", "for one estimate, with its inputs")));
    }

    private Bars bars() {
        List<Bars.Bar> bars = new ArrayList<>(List.of(new Bars.Bar(
                selection.best().name(),
                selection.testError(),
                Words.colour(selection.best().family()))));
        selection
                .baselineErrors()
                .forEach((name, error) -> bars.add(new Bars.Bar(Words.label(name), error, Colour.GREY)));
        return new Bars("Beside the baselines", selection.exploration().rankBy().heading() + ", lower is better", bars);
    }

    /** A row for each score, so that the table is narrow enough to stand beside the bars. */
    private SortableTable scores() {
        Scores ofModel = selection.exploration().testScores(selection.best());
        Map<String, Scores> columns =
                new LinkedHashMap<>(Map.of(selection.best().name(), ofModel));
        selection.exploration().baselines().forEach((name, scores) -> columns.put(Words.label(name), scores));
        List<SortableTable.Row> rows = ofModel.metrics().stream()
                .map(score -> SortableTable.Row.labelled(
                        score.heading(), columns.values().stream().map(column -> column.get(score))))
                .toList();
        return SortableTable.of(
                "Test scores of the integer model",
                Stream.concat(Stream.of("Score"), columns.keySet().stream()).toList(),
                rows);
    }
}

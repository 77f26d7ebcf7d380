package io.celltwin.study.internal.report;

import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.study.internal.Choice;
import io.celltwin.study.internal.StudyOutcome;
import io.celltwin.study.internal.report.page.Bars;
import io.celltwin.study.internal.report.page.Block;
import io.celltwin.study.internal.report.page.Colour;
import io.celltwin.study.internal.report.page.Figures;
import io.celltwin.study.internal.report.page.Figures.Figure;
import io.celltwin.study.internal.report.page.Section;
import io.celltwin.study.internal.report.page.SortableTable;
import io.celltwin.study.internal.report.page.Text;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The top of the report: the chosen model, its error beside the baselines, and its cost.
 *
 * @param remarks what else a reader must know before trusting it
 */
record AnswerSection(StudyOutcome outcome, Catalogue catalogue, List<Text> remarks) {
    Section section() {
        List<Block> blocks = new ArrayList<>();
        blocks.add(Text.lead(sentence()));
        if (!outcome.unbeatenBaselines().isEmpty()) {
            blocks.add(Text.warning("The model loses to a trivial baseline: "
                    + outcome.unbeatenBaselines().stream().map(Words::baseline).collect(Collectors.joining(" or "))
                    + " does at least as well on the test data. Do not ship it as it is."));
        }
        outcome.measurements().forEach((name, measurement) -> {
            if (!measurement.bitExact()) {
                blocks.add(Text.warning("The C of " + name + " did not give the same results as the integer model."));
            }
        });
        blocks.add(figures());
        blocks.add(Text.plain(purpose() + " " + reason()));
        blocks.addAll(remarks);
        blocks.add(bars());
        blocks.add(scores());
        blocks.add(Text.command(catalogue.exportCommand(outcome.best())));
        return new Section("The answer", blocks);
    }

    private String sentence() {
        String closest = outcome.exploration().baselines().keySet().stream()
                .min(Comparator.comparingDouble(this::baselineError))
                .orElseThrow();
        return "The chosen model is " + outcome.best().name() + " (" + catalogue.settings(outcome.best()) + "). Its "
                + catalogue.errorName() + " on the test data is "
                + Words.amount(outcome.testError(), catalogue.errorUnit())
                + ", against " + Words.amount(baselineError(closest), "") + " for the best baseline, "
                + Words.baseline(closest) + ".";
    }

    /** For a colleague who has not seen the study. */
    private String purpose() {
        Model model = outcome.model();
        if (model.input() instanceof Input.Statistics input) {
            return "Every " + Durations.text(input.windowS())
                    + " it estimates how much SOH the cell has lost, from samples taken every "
                    + Durations.text(input.periodS())
                    + ", and keeps the running total. Drift is how far that total is from the truth at"
                    + " the end of a run, and a point is 1 % of SOH.";
        } else if (model.input() instanceof Input.Sequence input) {
            return "It estimates the cell's "
                    + Words.inSentence(Words.label(model.target().key())) + " from "
                    + Numbers.count(input.steps(), "sample") + " of "
                    + String.join(", ", model.head().names()) + ".";
        }
        return "It estimates the table's label from "
                + Numbers.count(model.head().names().size(), "column") + ".";
    }

    private String reason() {
        Choice choice = Choice.read(outcome.study().root().section("export"));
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
        Optional<Measurement.Usage> usage = outcome.usage(outcome.best());
        FirmwareCost cost =
                usage.map(Measurement.Usage::cost).orElse(outcome.chosen().cost());
        String basis = (usage.isEmpty() ? "estimated for " : "emulated on ") + catalogue.target();
        return new Figures(List.of(
                new Figure(
                        "Test " + catalogue.errorName(),
                        outcome.testError(),
                        catalogue.errorUnit(),
                        Words.amount(outcome.best().error(), "") + " on validation"),
                new Figure("Flash", cost.flashBytes() / FirmwareCost.BYTES_PER_KB, "kB", basis),
                new Figure("RAM", cost.ramBytes(), "B", "state and stack"),
                new Figure("Cycles", (double) cost.cycles(), "", "for one estimate, with its inputs")));
    }

    private Bars bars() {
        List<Bars.Bar> bars = new ArrayList<>(List.of(new Bars.Bar(
                outcome.best().name(),
                outcome.testError(),
                Words.colour(outcome.best().family()))));
        outcome.exploration()
                .baselines()
                .keySet()
                .forEach(name -> bars.add(new Bars.Bar(Words.label(name), baselineError(name), Colour.GREY)));
        return new Bars(
                "Beside the baselines", catalogue.heading(outcome.exploration().rankBy()) + ", lower is better", bars);
    }

    /** A row for each score, so that the table is narrow enough to stand beside the bars. */
    private SortableTable scores() {
        Map<String, Double> ofModel = outcome.exploration().testScores(outcome.best());
        Map<String, Map<String, Double>> columns =
                new LinkedHashMap<>(Map.of(outcome.best().name(), ofModel));
        outcome.exploration().baselines().forEach((name, scores) -> columns.put(Words.label(name), scores));
        List<SortableTable.Row> rows = ofModel.keySet().stream()
                .map(score -> SortableTable.Row.labelled(
                        catalogue.heading(score),
                        columns.values().stream().map(column -> column.getOrDefault(score, Double.NaN))))
                .toList();
        return SortableTable.of(
                "Test scores of the integer model",
                Stream.concat(Stream.of("Score"), columns.keySet().stream()).toList(),
                rows);
    }

    private double baselineError(String name) {
        return outcome.exploration()
                .baselines()
                .getOrDefault(name, Map.of())
                .getOrDefault(outcome.exploration().rankBy(), Double.NaN);
    }
}

package io.celltwin.report.internal;

import io.celltwin.mcu.internal.choice.ModelSelection;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.score.Metric;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Exploration;
import io.celltwin.ml.internal.target.DeltaSohTarget;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.ChartSeries.Mark;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.SortableTable;
import io.celltwin.report.internal.page.Text;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Ordered;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The Pareto fronts of error against operations and against memory, and each family's extremes. */
record FrontsSection(ModelSelection selection, Catalogue catalogue) {
    Section section() {
        Exploration exploration = selection.exploration();
        return Section.of(
                "Error against cost",
                Text.plain("Each point is one of "
                        + Numbers.count(exploration.candidates().size(), "integer model")
                        + ", scored on the validation data; none beats those on the line in both error and cost. Hover"
                        + " for the settings. Click a large point for the command that exports it, to be run in this"
                        + " report's folder. Size counts the weights and buffers; flash adds the code."),
                chart(
                        "By computing time",
                        Axis.log("Operations for one estimate", ""),
                        exploration.operationsFront(),
                        each -> (double) each.operations()),
                chart(
                        "By memory",
                        Axis.log("Size of the model", "kB"),
                        exploration.bytesFront(),
                        each -> each.bytes() / FirmwareCost.BYTES_PER_KB),
                extremes());
    }

    private Chart chart(String title, Axis costAxis, List<Candidate> front, ToDoubleFunction<Candidate> cost) {
        List<Candidate> all = selection.exploration().candidates();
        List<ChartSeries> series = new ArrayList<>();
        series.add(baseline(all.stream().mapToDouble(cost).sorted().toArray()));
        series.add(points("Front", Mark.STEPS, Colour.INK, front, cost));
        // The kept models go last, so that they lie on top of the crowd.
        for (boolean kept : new boolean[] {false, true}) {
            for (String family : all.stream().map(Candidate::family).distinct().toList()) {
                List<Candidate> members = all.stream()
                        .filter(each -> each.family().equals(family)
                                && catalogue.exportCommand(each).isEmpty() != kept)
                        .toList();
                series.add(points(family, kept ? Mark.POINTS : Mark.DOTS, Words.colour(family), members, cost)
                        .withTips(members.stream().map(this::tip).toList()));
            }
        }
        series.add(points("Chosen", Mark.RING, Colour.INK, List.of(selection.best()), cost));
        boolean positive = all.stream().allMatch(each -> each.error() > 0);
        return Chart.of(
                title,
                costAxis,
                new Axis("Validation " + catalogue.errorName(), catalogue.errorUnit(), positive),
                series);
    }

    private ChartSeries baseline(double[] sortedCosts) {
        Metric score = selection.exploration().rankBy();
        Map<String, Double> errors =
                Ordered.mapValues(selection.exploration().validationBaselines(), scores -> scores.get(score));
        Map.Entry<String, Double> best = Collections.min(errors.entrySet(), Map.Entry.comparingByValue());
        double[] span = {sortedCosts[0], sortedCosts[sortedCosts.length - 1]};
        double[] level = {best.getValue(), best.getValue()};
        return ChartSeries.of(Words.label(best.getKey()), Mark.DASHED, Colour.GREY, span, level);
    }

    private static ChartSeries points(
            String label, Mark mark, Colour colour, List<Candidate> candidates, ToDoubleFunction<Candidate> cost) {
        return ChartSeries.of(
                label,
                mark,
                colour,
                candidates.stream().mapToDouble(cost).toArray(),
                candidates.stream().mapToDouble(Candidate::error).toArray());
    }

    private ChartSeries.Tip tip(Candidate candidate) {
        String command = catalogue.exportCommand(candidate);
        String action = command.isEmpty() ? "Not kept: another of its family beats it" : "Click for the export command";
        return new ChartSeries.Tip(
                candidate.name(), List.of(Words.capitalised(catalogue.settings(candidate)), action), command);
    }

    /** As Table I of Alamin et al. (2024), which gives MAE and R2. */
    private SortableTable extremes() {
        Exploration exploration = selection.exploration();
        List<Metric> scores = Stream.of(exploration.rankBy(), DeltaSohTarget.MAE_PERCENT, Metric.R2)
                .distinct()
                .filter(selection.best().validation().metrics()::contains)
                .toList();
        List<String> headings = new ArrayList<>(List.of("Extreme", "Model", "Settings"));
        scores.forEach(score -> headings.add("Test " + Words.inSentence(score.heading())));
        headings.addAll(List.of("Operations", "Size (kB)"));
        List<SortableTable.Row> rows = new ArrayList<>();
        exploration.extremes().forEach((name, candidate) -> {
            List<Object> cells = new ArrayList<>(List.of(name, candidate.name(), catalogue.settings(candidate)));
            scores.forEach(score -> cells.add(exploration.testScores(candidate).get(score)));
            cells.addAll(List.of(candidate.operations(), candidate.bytes() / FirmwareCost.BYTES_PER_KB));
            rows.add(new SortableTable.Row(cells, candidate.equals(selection.best())));
        });
        return SortableTable.of(
                        "Each family's lowest error (-E), least time (-T) and least memory (-M)", headings, rows)
                .widened();
    }
}

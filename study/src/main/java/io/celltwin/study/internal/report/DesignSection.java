package io.celltwin.study.internal.report;

import io.celltwin.features.internal.Split;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.task.Life;
import io.celltwin.ml.internal.task.Lives;
import io.celltwin.study.internal.report.page.Chart;
import io.celltwin.study.internal.report.page.Chart.Axis;
import io.celltwin.study.internal.report.page.ChartSeries;
import io.celltwin.study.internal.report.page.Colour;
import io.celltwin.study.internal.report.page.Section;
import io.celltwin.study.internal.report.page.SortableTable;
import io.celltwin.study.internal.report.page.Text;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Which conditions the simulated runs cover, and how they are dealt to the splits. */
record DesignSection(Input.Statistics input, Lives lives) {
    private static final int MAX_LEVELS = 8;
    private static final int MAX_POINTS = 1000;

    Section section() {
        return Section.of(
                "The design",
                Text.plain("Each point is one simulated run: "
                        + Numbers.format(
                                "%,d to train on, %,d to choose on and %,d to test on.",
                                lives.train().size(),
                                lives.validation().size(),
                                lives.test().size())
                        + " The model knows nothing of conditions outside them."
                        + (lives.train().size() > MAX_POINTS
                                ? Numbers.format(" The charts show the first %,d of each split.", MAX_POINTS)
                                : "")),
                chart(
                        "What the cells met",
                        Axis.of("Mean cell temperature", "°C"),
                        life -> mean(life, WindowFeature.TEMPERATURE_MEAN),
                        CommonAxes.LOAD,
                        life -> mean(life, WindowFeature.CURRENT_MEAN_ABS)),
                aging(),
                drawn());
    }

    /** Over the runs' lengths, or over their loads if they all last as long. */
    private Chart aging() {
        boolean equal =
                lives.train().stream().mapToInt(Life::windows).distinct().count() == 1;
        return chart(
                "How far they aged",
                equal ? CommonAxes.LOAD : Axis.of("Length of the run", "h"),
                life -> equal
                        ? mean(life, WindowFeature.CURRENT_MEAN_ABS)
                        : life.windows() * input.windowS() / Durations.HOUR_S,
                Axis.of("SOH at the end", "%"),
                life -> 100 * life.soh()[life.windows()]);
    }

    private Chart chart(String title, Axis xAxis, ToDoubleFunction<Life> x, Axis yAxis, ToDoubleFunction<Life> y) {
        List<ChartSeries> series = new ArrayList<>();
        for (Split split : Split.values()) {
            List<Life> shown = lives.of(split).stream().limit(MAX_POINTS).toList();
            Colour colour = switch (split) {
                case TRAIN -> Colour.GREY;
                case VALIDATION -> Colour.SKY;
                case TEST -> Colour.INK;
            };
            series.add(ChartSeries.of(
                            Words.label(Names.of(split)),
                            ChartSeries.Mark.POINTS,
                            colour,
                            shown.stream().mapToDouble(x).toArray(),
                            shown.stream().mapToDouble(y).toArray())
                    .withTips(shown.stream().map(DesignSection::tip).toList()));
        }
        return Chart.of(title, xAxis, yAxis, series);
    }

    private SortableTable drawn() {
        Map<String, List<Object>> values = new LinkedHashMap<>();
        for (Split split : Split.values()) {
            lives.of(split)
                    .forEach(life -> life.conditions()
                            .forEach((name, value) -> values.computeIfAbsent(name, unused -> new ArrayList<>())
                                    .add(value)));
        }
        List<SortableTable.Row> rows = values.entrySet().stream()
                .map(each -> SortableTable.Row.of(
                        each.getKey(), span(each.getValue()), each.getValue().size()))
                .toList();
        return SortableTable.of("What was drawn", List.of("Name in runs.csv", "Values", "Runs"), rows)
                .widened();
    }

    /** A few levels in full, and otherwise the range. */
    private static String span(List<Object> values) {
        if (!values.stream().allMatch(Double.class::isInstance)) {
            return values.stream().map(DesignSection::text).distinct().sorted().collect(Collectors.joining(", "));
        }
        List<String> levels =
                values.stream().sorted().map(DesignSection::text).distinct().toList();
        return levels.size() <= MAX_LEVELS
                ? String.join(", ", levels)
                : levels.get(0) + " to " + levels.get(levels.size() - 1);
    }

    private static ChartSeries.Tip tip(Life life) {
        List<String> lines = life.conditions().entrySet().stream()
                .map(each -> each.getKey() + ": " + text(each.getValue()))
                .toList();
        return new ChartSeries.Tip(Words.capitalised(life.name()), lines, "");
    }

    private static String text(Object value) {
        return value instanceof Double number ? Numbers.text(number, 4) : value.toString();
    }

    private double mean(Life life, WindowFeature feature) {
        return feature.step(input.counts())
                * Arrays.stream(life.features())
                        .mapToDouble(window -> window[feature.index()])
                        .average()
                        .orElseThrow();
    }
}

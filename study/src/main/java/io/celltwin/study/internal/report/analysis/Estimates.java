package io.celltwin.study.internal.report.analysis;

import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.neural.Thinning;
import io.celltwin.ml.internal.sequence.Window;
import io.celltwin.ml.internal.sequence.Windows;
import io.celltwin.ml.internal.task.LabelledRows;
import io.celltwin.support.internal.Durations;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The truth and a model's estimate at evenly spaced points of one table, cell or run.
 *
 * @param along a table's row number, or else hours
 */
public record Estimates(String name, double[] along, double[] truth, double[] estimate) {
    /** As many as a chart can show. */
    private static final int MAX_POINTS = 4000;

    public static Estimates ofRows(String name, Head head, LabelledRows rows) {
        int[][] inputs = rows.select(head.names()).values();
        int[] shown = Thinning.evenly(inputs.length, MAX_POINTS).toArray();
        return new Estimates(
                name,
                Arrays.stream(shown).mapToDouble(row -> row + 1).toArray(),
                Arrays.stream(shown).mapToDouble(row -> rows.labels()[row]).toArray(),
                Arrays.stream(shown)
                        .mapToDouble(row -> head.value(inputs[row], Arithmetic.INTEGER))
                        .toArray());
    }

    /** One for each cell that has windows, with truth and estimate multiplied by a scale. */
    public static List<Estimates> ofCells(List<Windows> cells, ToDoubleFunction<Window> model, double scale) {
        int each = Math.max(MAX_POINTS / 10, MAX_POINTS / cells.size());
        return cells.stream()
                .filter(cell -> !cell.windows().isEmpty())
                .map(cell -> {
                    List<Window> shown = Thinning.evenly(cell.windows().size(), each)
                            .mapToObj(cell.windows()::get)
                            .toList();
                    return new Estimates(
                            cell.name(),
                            shown.stream()
                                    .mapToDouble(window -> window.endS() / Durations.HOUR_S)
                                    .toArray(),
                            shown.stream()
                                    .mapToDouble(window -> scale * window.label())
                                    .toArray(),
                            shown.stream()
                                    .mapToDouble(window -> scale * model.applyAsDouble(window))
                                    .toArray());
                })
                .toList();
    }

    public double[] errors() {
        return IntStream.range(0, truth.length)
                .mapToDouble(i -> estimate[i] - truth[i])
                .toArray();
    }

    public double mae() {
        return Arrays.stream(errors()).map(Math::abs).average().orElseThrow();
    }
}

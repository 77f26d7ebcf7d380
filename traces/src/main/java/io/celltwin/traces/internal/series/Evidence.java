package io.celltwin.traces.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rows from which a file's units and sign are inferred, and the statistics that the inferences share. */
final class Evidence {
    /** More values than this add nothing to a quantile, and sorting them would be most of the work. */
    private static final int QUANTILE_VALUES = 300;

    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    private final List<RawRow> rows;
    private final double medianStep;
    private final double longestUsualStep;
    private final double typicalCurrent;
    private final double highVoltage;

    Evidence(List<RawRow> rows) {
        this.rows = rows;
        double[] steps = changes(RawRow::time).filter(step -> step > 0).toArray();
        this.medianStep = quantile(steps, 0.5);
        this.longestUsualStep = 5 * quantile(steps, 0.9);
        this.highVoltage = quantile(values(RawRow::voltage).toArray(), 0.9);
        double[] sizes = values(row -> Math.abs(row.current())).toArray();
        // The third largest is safe from a spike or two. Whatever is under a hundredth of it may be an offset.
        double floor = 0.01 * thirdLargest(sizes);
        this.typicalCurrent =
                quantile(Arrays.stream(sizes).filter(size -> size > floor).toArray(), 0.9);
    }

    /** NaN if there are no values. */
    static double quantile(double[] values, double share) {
        double[] sorted = new double[Math.min(values.length, QUANTILE_VALUES)];
        // Stepping by the golden ratio spreads the picks evenly, and falls in with no rhythm of the logger.
        Arrays.setAll(
                sorted,
                index -> values[
                        sorted.length == values.length ? index : (int) (index * GOLDEN_RATIO % 1 * values.length)]);
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
    }

    List<RawRow> rows() {
        return rows;
    }

    /** In the file's unit; NaN if time never advances. */
    double medianStep() {
        return medianStep;
    }

    /** The size of the larger currents in the file's unit; NaN if none flows. */
    double typicalCurrent() {
        return typicalCurrent;
    }

    /** The voltage that a tenth of the rows exceed, in the file's unit. */
    double highVoltage() {
        return highVoltage;
    }

    /** Whether the step that leads to this row is neither backwards nor unusually long. */
    boolean isUsualStep(int row) {
        double step = rows.get(row).time() - rows.get(row - 1).time();
        return step >= 0 && step <= longestUsualStep;
    }

    DoubleStream values(ToDoubleFunction<RawRow> column) {
        return rows.stream().mapToDouble(column);
    }

    /** The change from each row to the next. */
    DoubleStream changes(ToDoubleFunction<RawRow> column) {
        return IntStream.range(1, rows.size())
                .mapToDouble(row -> column.applyAsDouble(rows.get(row)) - column.applyAsDouble(rows.get(row - 1)));
    }

    private static double thirdLargest(double[] values) {
        double first = 0;
        double second = 0;
        double third = 0;
        for (double value : values) {
            third = Math.max(third, Math.min(second, value));
            second = Math.max(second, Math.min(first, value));
            first = Math.max(first, value);
        }
        return third;
    }
}

package io.celltwin.cell.internal.pybamm;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.Table;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A table as PyBaMM keeps it in CSV: a column for each axis and then the value, a row for every point of the grid.
 *
 * @param values with the last axis changing fastest
 */
record GridTable(List<double[]> axes, double[] values) {
    /** Samples a function of a point on a grid. */
    static GridTable of(List<double[]> axes, ToDoubleFunction<double[]> function) {
        GridTable table = new GridTable(axes, new double[size(axes)]);
        Arrays.setAll(table.values, index -> function.applyAsDouble(table.point(index)));
        return table;
    }

    /** Reads a file whose columns are those named, by position. Its rows may come in any order. */
    static GridTable read(Path file, List<String> columns, Range range) {
        Table table = Table.read(file);
        if (table.columns().size() != columns.size() || table.rows() == 0) {
            throw new InputException(
                    file.toString(),
                    "this is not one of PyBaMM's tables",
                    "Give it the columns " + String.join(", ", columns) + ".");
        }
        List<double[]> all = table.columns().stream().map(table::numbers).toList();
        List<double[]> coordinates = all.subList(0, all.size() - 1);
        for (int row = 0; row < table.rows(); row++) {
            for (double[] column : all) {
                (column == all.get(all.size() - 1) ? range : Range.ANY).check(column[row], table.place(row));
            }
        }
        List<double[]> axes = coordinates.stream()
                .map(column -> Arrays.stream(column)
                        .map(x -> x + 0.0)
                        .distinct()
                        .sorted()
                        .toArray())
                .toList();
        double points = axes.stream().mapToDouble(axis -> axis.length).reduce(1, (one, other) -> one * other);
        double[] values = new double[table.rows()];
        Arrays.fill(values, Double.NaN);
        for (int row = 0; row < table.rows() && points == table.rows(); row++) {
            int index = 0;
            for (int axis = 0; axis < axes.size(); axis++) {
                index = index * axes.get(axis).length
                        + Curve.segment(axes.get(axis), coordinates.get(axis)[row]);
            }
            values[index] = all.get(all.size() - 1)[row];
        }
        if (Arrays.stream(values).anyMatch(Double::isNaN)) {
            throw new InputException(
                    file.toString(), "its rows do not fill a grid", "Give every combination of the axes' values once.");
        }
        return new GridTable(axes, values);
    }

    /** Interpolates linearly, and holds the end values. */
    double at(double... point) {
        return at(point, 0, 0);
    }

    private double at(double[] point, int axis, int index) {
        if (axis == axes.size()) {
            return values[index];
        }
        double[] knots = axes.get(axis);
        int segment = Curve.segment(knots, point[axis]);
        double weight = Curve.weight(knots, segment, point[axis]);
        double below = at(point, axis + 1, index * knots.length + segment);
        return weight == 0 ? below : below + weight * (at(point, axis + 1, index * knots.length + segment + 1) - below);
    }

    String csv(List<String> columns) {
        return TableWriter.csv(columns.stream().map(Column::text).toList(), table -> {
            for (int index = 0; index < values.length; index++) {
                Arrays.stream(point(index)).forEach(at -> table.add(Numbers.text(at, 7)));
                table.add(Numbers.text(values[index], 7)).endRow();
            }
        });
    }

    private double[] point(int index) {
        double[] point = new double[axes.size()];
        int rest = index;
        for (int axis = axes.size() - 1; axis >= 0; axis--) {
            point[axis] = axes.get(axis)[rest % axes.get(axis).length];
            rest /= axes.get(axis).length;
        }
        return point;
    }

    private static int size(List<double[]> axes) {
        return axes.stream().mapToInt(axis -> axis.length).reduce(1, Math::multiplyExact);
    }
}

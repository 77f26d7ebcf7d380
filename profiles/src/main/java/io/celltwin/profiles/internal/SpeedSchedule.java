package io.celltwin.profiles.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.table.ColumnLabel;
import io.celltwin.traces.internal.table.Table;
import io.celltwin.traces.internal.table.Unit;
import io.celltwin.traces.internal.table.Unit.Dimension;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A vehicle's speed over time, and the road's grade as rise over run, from a table such as the EPA's or FASTSim's. Columns
 * without telling names are time and speed, in that order.
 */
record SpeedSchedule(double[] timeS, double[] speedMPerS, double[] grade) {
    static final List<String> UNITS =
            Unit.of(Dimension.SPEED).stream().map(Unit::symbol).toList();

    private static final double FASTEST_M_PER_S = 200;

    static SpeedSchedule read(Path file, Optional<String> statedUnit) {
        TimeTable table = TimeTable.read(file);
        List<ColumnLabel> columns = table.labels().toList();
        if (columns.size() < 2) {
            throw new InputException(file.toString(), "it holds no schedule", "Give columns of seconds and speed.");
        }
        ColumnLabel column = Stream.concat(
                        table.named("speed", "velocity"),
                        columns.stream().filter(label -> label.measures(Dimension.SPEED)))
                .findFirst()
                .orElse(columns.get(1));
        Unit unit = statedUnit
                .map(Unit::parse)
                .or(() -> table.statedUnit(column, Dimension.SPEED))
                .or(() -> unitInTitles(table.table()))
                .orElseThrow(() -> new InputException(
                        file.toString(),
                        "its header names no unit of speed",
                        "Add speed_unit: " + String.join(", ", UNITS) + "."));
        Curve speed = table.over(column, unit::toBase);
        double[] grade = table.named("grade")
                .findFirst()
                .map(label -> grade(table, label))
                .orElse(new double[speed.x().length]);
        for (int row = 0; row < grade.length; row++) {
            if (speed.y()[row] < 0 || speed.y()[row] > FASTEST_M_PER_S) {
                throw new InputException(
                        table.table().place(row), "the speed is negative or over 720 km/h", "Check it and its unit.");
            } else if (row > 0 && speed.x()[row] == speed.x()[row - 1]) {
                throw new InputException(table.table().place(row), "the time repeats", "Correct or remove the row.");
            }
        }
        return new SpeedSchedule(speed.x(), speed.y(), grade);
    }

    /** The EPA's files name both columns in one line of prose, which reads as a title. */
    private static Optional<Unit> unitInTitles(Table table) {
        return table.titles().stream()
                .flatMap(Pattern.compile("[\\s,;]+")::splitAsStream)
                .map(ColumnLabel::parse)
                .filter(word -> word.measures(Dimension.SPEED))
                .findFirst()
                .map(ColumnLabel::unit);
    }

    private static double[] grade(TimeTable table, ColumnLabel column) {
        String remedy = "Give it as rise over run, or in percent under 'grade (%)'.";
        double size = switch (TimeTable.unitText(column).toLowerCase(Locale.ROOT)) {
            case "", "1", "-", "ratio", "fraction" -> 1;
            case "%", "pct", "percent" -> 0.01;
            default ->
                throw new InputException(
                        table.table().headerPlace(), "the unit of '" + column.text() + "' is not one of grade", remedy);
        };
        double[] grade = table.over(column, value -> value * size).y();
        for (int row = 0; row < grade.length; row++) {
            new Range(-1, 1, remedy).check(grade[row], table.table().place(row) + ": " + column.text());
        }
        return grade;
    }
}

package io.celltwin.profiles.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Curve;
import io.celltwin.traces.internal.table.ColumnLabel;
import io.celltwin.traces.internal.table.Table;
import io.celltwin.traces.internal.table.Unit;
import io.celltwin.traces.internal.table.Unit.Dimension;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A plain table of one quantity over time, such as a power or the weather. */
record TimeTable(Path file, Table table) {
    /** A heading up to its last word for a quantity. */
    private static final Pattern QUANTITY =
            Pattern.compile("(?is).*(time|power|ambient|temp(eratur[ea]?)?|speed|velocity|grade)|t(?![a-z])");

    /** Words after that which say whose value it is. Any other could be a unit, and is not passed over. */
    private static final Pattern QUALIFIER = Pattern.compile(
            "(?i)(?<![a-z])(stamp|elapsed|total|test|rel(ative)?|air|amb|out(side|door|put)?|room|chamber|env|cell"
                    + "|batt?(ery)?|pack|load|demand|target|vehicle|meas(ured)?|avg|mean|value|in)(?![a-z])");

    static TimeTable read(Path file) {
        return new TimeTable(file, Table.read(file));
    }

    /** The columns whose names hold one of these words, in the order of the words. */
    Stream<ColumnLabel> named(String... words) {
        return Stream.of(words)
                .flatMap(word -> labels().filter(
                                label -> label.text().toLowerCase(Locale.ROOT).contains(word)));
    }

    Stream<ColumnLabel> labels() {
        return table.dataColumns().stream().map(ColumnLabel::parse);
    }

    /** The first column whose name holds a word, but rather one with a fitting unit. */
    Optional<ColumnLabel> column(String word, Dimension dimension) {
        return named(word).min(Comparator.comparing(label -> !label.measures(dimension)));
    }

    /** What a heading says that may be a unit, known or not: "hp" in "power_hp", and nothing in "power_demand". */
    static String unitText(ColumnLabel column) {
        if (!column.bracketed().isBlank()) {
            return column.bracketed().strip();
        }
        String heading = column.text();
        Matcher quantity = QUANTITY.matcher(heading);
        int slash = heading.indexOf('/');
        String rest = heading.substring(quantity.lookingAt() ? quantity.end() : slash < 0 ? heading.length() : slash);
        return QUALIFIER.matcher(rest).replaceAll("").replaceAll("^[\\s\\d/_,.-]+|[\\s_,.]+$", "");
    }

    /** The unit that a heading states, if any. One that is unknown or of another dimension is refused. */
    Optional<Unit> statedUnit(ColumnLabel column, Dimension dimension) {
        String text = unitText(column);
        if (text.isEmpty() && column.unit() == null) {
            return Optional.empty();
        }
        Unit unit = column.unit() == null ? Unit.parse(text) : column.unit();
        if (unit == null || unit.dimension() != dimension) {
            throw column.unknownUnit(dimension, table.headerPlace());
        }
        return Optional.of(unit);
    }

    /** A column, converted, over seconds from the first row. */
    Curve over(ColumnLabel column, DoubleUnaryOperator convert) {
        ColumnLabel time = time(column);
        double unitS = statedUnit(time, Dimension.TIME).orElse(Unit.SECOND).size();
        double[] times = table.numbers(time.text());
        double[] values = table.numbers(column.text());
        for (int row = 0; row < times.length; row++) {
            if (!Double.isFinite(times[row] + values[row]) || (row > 0 && times[row] < times[row - 1])) {
                throw new InputException(
                        table.place(row), "a value is missing, or time runs backwards", "Correct or remove the row.");
            }
        }
        requireLength(times.length == 0 ? 0 : (times[times.length - 1] - times[0]) * unitS, file);
        return new Curve(
                Arrays.stream(times).map(value -> (value - times[0]) * unitS).toArray(),
                Arrays.stream(values).map(convert).toArray());
    }

    /** Time is the column so named, or else one with a unit of time, or else the first. */
    private ColumnLabel time(ColumnLabel values) {
        List<ColumnLabel> others =
                labels().filter(label -> !label.equals(values)).toList();
        return column("time", Dimension.TIME)
                .or(() -> column("secs", Dimension.TIME))
                .or(() -> others.stream().min(Comparator.comparing(label -> !label.measures(Dimension.TIME))))
                .orElseThrow(() -> new InputException(file.toString(), "it has no time", "Add a column 'Time / s'."));
    }

    static void requireLength(double seconds, Path file) {
        if (seconds < DurationLimits.SHORTEST_S) {
            throw new InputException(file.toString(), "it spans no time", "Give at least two rows at different times.");
        }
    }
}

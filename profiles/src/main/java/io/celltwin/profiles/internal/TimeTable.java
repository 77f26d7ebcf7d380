package io.celltwin.profiles.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.table.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A plain table of one quantity over time, such as a power or the weather. */
record TimeTable(Path file, Table table) {
    static TimeTable read(Path file) {
        return new TimeTable(file, Table.read(file));
    }

    /** The first column whose name holds a word. */
    Optional<String> column(String word) {
        return table.columns().stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains(word))
                .findFirst();
    }

    /** The last word of a column's name, which is its unit in "Power / kW", "time_h" and "Time (min)". */
    static String unit(String column) {
        return column.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+$", "").replaceAll("(?s).*[^a-z]", "");
    }

    /** A column over seconds from the first row. Time is the column so named, or else the first. */
    Curve over(String column, double factor) {
        String time =
                column("time").or(() -> column("secs")).orElse(table.columns().get(0));
        double unitS = Durations.parse("1 " + unit(time)).orElse(1);
        double[] times = table.numbers(time);
        double[] values = table.numbers(column);
        for (int row = 0; row < times.length; row++) {
            if (!Double.isFinite(times[row] + values[row]) || (row > 0 && times[row] < times[row - 1])) {
                throw new InputException(
                        table.place(row), "a value is missing, or time runs backwards", "Correct or remove the row.");
            }
        }
        requireLength(times.length == 0 ? 0 : (times[times.length - 1] - times[0]) * unitS, file);
        return new Curve(
                Arrays.stream(times).map(value -> (value - times[0]) * unitS).toArray(),
                Arrays.stream(values).map(value -> value * factor).toArray());
    }

    static void requireLength(double seconds, Path file) {
        if (seconds < Lengths.SHORTEST_S) {
            throw new InputException(file.toString(), "it spans no time", "Give at least two rows at different times.");
        }
    }
}

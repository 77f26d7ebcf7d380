package io.celltwin.profiles.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Curve;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A vehicle's speed over time, and the road's grade as rise over run, from a table such as the EPA's or FASTSim's. Columns
 * without telling names are time and speed, in that order.
 */
record SpeedSchedule(double[] timeS, double[] speedMPerS, double[] grade) {
    static final List<String> UNITS = List.of("m/s", "km/h", "mph");

    private static final double FASTEST_M_PER_S = 200;

    static SpeedSchedule read(Path file, Optional<String> statedUnit) {
        TimeTable table = TimeTable.read(file);
        List<String> columns = table.table().columns();
        if (columns.size() < 2) {
            throw new InputException(file.toString(), "it holds no schedule", "Give columns of seconds and speed.");
        }
        String column = Stream.of("speed", "velocity", "mps", "mph", "km/h", "m/s")
                .flatMap(word -> table.column(word).stream())
                .findFirst()
                .orElse(columns.get(1));
        // The EPA's files name both columns in one line of prose, which reads as a title.
        String header = String.join(" ", table.table().titles()) + " " + String.join(" ", columns);
        double unit = metresPerSecond(statedUnit.orElse(column))
                .or(() -> metresPerSecond(header))
                .orElseThrow(() -> new InputException(
                        file.toString(),
                        "its header names no unit of speed",
                        "Add speed_unit: " + String.join(", ", UNITS) + "."));
        Curve speed = table.over(column, unit);
        double[] grade = table.column("grade")
                .map(name -> table.over(name, name.contains("%") ? 0.01 : 1).y())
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

    private static Optional<Double> metresPerSecond(String words) {
        if (words.matches("(?is).*(km/h|km_h|kmh|kph|kmph|km_per_h).*")) {
            return Optional.of(1 / 3.6);
        } else if (words.matches("(?is).*mph.*")) {
            return Optional.of(0.44704);
        }
        return words.matches("(?is).*(m/s|mps|m_s|m_per_s).*") ? Optional.of(1.0) : Optional.empty();
    }
}

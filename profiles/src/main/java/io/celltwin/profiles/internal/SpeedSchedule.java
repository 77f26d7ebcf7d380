package io.celltwin.profiles.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A vehicle's speed over time, from a text file: any lines of header, then rows of seconds, speed and, if the header names
 * it, grade as rise over run. That covers the EPA's layout and FASTSim's.
 */
record SpeedSchedule(double[] timeS, double[] speedMPerS, double[] grade) {
    static final List<String> UNITS = List.of("m/s", "km/h", "mph");

    private static final Pattern SEPARATOR = Pattern.compile("[,;\\s]+");
    private static final double FASTEST_M_PER_S = 200;

    static SpeedSchedule read(Path file, Optional<String> statedUnit) {
        StringBuilder header = new StringBuilder();
        List<double[]> rows = new ArrayList<>();
        List<String> lines = TextFiles.read(file).lines().toList();
        for (int line = 0; line < lines.size(); line++) {
            double[] row = numbers(lines.get(line));
            if (row.length >= 2 && (rows.isEmpty() || row[0] > rows.get(rows.size() - 1)[0])) {
                rows.add(row);
            } else if (rows.isEmpty()) {
                header.append(lines.get(line).toLowerCase(Locale.ROOT)).append('\n');
            } else if (!lines.get(line).isBlank()) {
                throw new InputException(
                        file + ":" + (line + 1), "this is not a later time and a speed", "Correct the line.");
            }
        }
        if (rows.size() < 2) {
            throw new InputException(file.toString(), "it holds no schedule", "Give rows of seconds and speed.");
        }
        double unit = metresPerSecond(statedUnit.orElse(header.toString()), file);
        double[] speed = rows.stream().mapToDouble(row -> row[1] * unit).toArray();
        if (Arrays.stream(speed).anyMatch(value -> value < 0 || value > FASTEST_M_PER_S)) {
            throw new InputException(
                    file.toString(), "a speed is negative or over 720 km/h", "Check the second column and its unit.");
        }
        boolean graded = header.indexOf("grade") >= 0;
        return new SpeedSchedule(
                rows.stream().mapToDouble(row -> row[0]).toArray(),
                speed,
                rows.stream()
                        .mapToDouble(row -> graded && row.length > 2 ? row[2] : 0)
                        .toArray());
    }

    /** The numbers with which a line starts. */
    private static double[] numbers(String line) {
        return SEPARATOR
                .splitAsStream(line.replace("\"", "").strip())
                .mapToDouble(field -> Numbers.parse(field).orElse(Double.NaN))
                .takeWhile(Double::isFinite)
                .toArray();
    }

    private static double metresPerSecond(String words, Path file) {
        if (words.matches("(?s).*(km/h|km_h|kmh|kph|kmph|km_per_h).*")) {
            return 1 / 3.6;
        } else if (words.contains("mph")) {
            return 0.44704;
        } else if (words.matches("(?s).*(m/s|mps|m_s|m_per_s).*")) {
            return 1;
        }
        throw new InputException(
                file.toString(),
                "its header names no unit of speed",
                "Add speed_unit: " + String.join(", ", UNITS) + ".");
    }
}

package io.celltwin.traces.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.support.Progress;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.catalog.Traces;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** One invented test, to be saved in many ways: 5 min of rest, 15 min of discharge and 10 min of charge. */
final class Fixtures {
    static final String HEADER = "Time (s),Current (A),Voltage (V),Temperature (°C)\n";
    static final List<Row> ROWS = IntStream.range(0, 60).mapToObj(Row::new).toList();

    /** The test crosses midnight from the 4th to the 5th of March. */
    private static final LocalDateTime START = LocalDateTime.of(2024, 3, 4, 23, 45);

    record Row(int index) {
        int s() {
            return 30 * index;
        }

        double a() {
            return index < 10 ? 0 : index < 40 ? -1.5 : 1.25;
        }

        double v() {
            return (3900 + 40 * a() - 2 * Math.max(0, Math.min(30, index - 10)) + Math.max(0, index - 40)) / 1000;
        }

        double degC() {
            return 25 + index / 4.0;
        }

        int step() {
            return index < 10 ? 1 : index < 40 ? 2 : 3;
        }

        int stepS() {
            return s() - pick(0, 300, 1200);
        }

        /** The charge of this step so far, without its sign. */
        double stepAh() {
            return Math.abs(a()) * stepS() / 3600;
        }

        double netAh() {
            return pick(0.0, -stepAh(), stepAh() - 0.375);
        }

        <T> T pick(T atRest, T inDischarge, T inCharge) {
            return List.of(atRest, inDischarge, inCharge).get(step() - 1);
        }

        String stamp(String pattern) {
            return START.plusSeconds(s()).format(DateTimeFormatter.ofPattern(pattern, Locale.US));
        }

        String clock(int plusHours) {
            return Numbers.format("%d:%02d:%02d", plusHours, s() / 60, s() % 60);
        }

        String csv() {
            return join(",", s(), a(), v(), degC());
        }

        /** The row with its time spelled otherwise. */
        String at(Object time) {
            return join(",", time, a(), v(), degC());
        }
    }

    private Fixtures() {}

    static String join(String separator, Object... cells) {
        return List.of(cells).stream().map(Object::toString).collect(Collectors.joining(separator));
    }

    static String lines(String header, Function<Row, String> line) {
        return ROWS.stream().map(line).collect(Collectors.joining("\n", header, "\n"));
    }

    static String clean() {
        return lines(HEADER, Row::csv);
    }

    static Path save(Path folder, String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path save(Path folder, String text) {
        return save(folder, "test.csv", text.getBytes(UTF_8));
    }

    /** A file that bench/reading/make_fixtures.py wrote. */
    static byte[] resource(String name) {
        try (var in = Fixtures.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    static CellLog read(Path file) {
        return Traces.read(file, ReadOptions.DEFAULT).get(0);
    }

    static ReadOptions options(Map<String, String> columns, Map<String, String> units, ReadOptions.Sign sign) {
        return new ReadOptions(List.of(), columns, units, sign, ReadOptions.DateOrder.AUTO, Progress.SILENT);
    }

    static void assertIsTheTest(Trace trace) {
        double[] timeS =
                ROWS.stream().mapToDouble(row -> row.s() + trace.timeS()[0]).toArray();
        assertThat(trace.timeS()).containsExactly(timeS, within(1e-3));
        assertThat(trace.currentA())
                .containsExactly(ROWS.stream().mapToDouble(Row::a).toArray(), within(1e-12));
        assertThat(trace.voltageV())
                .containsExactly(ROWS.stream().mapToDouble(Row::v).toArray(), within(1e-12));
        assertThat(trace.temperatureDegC())
                .containsExactly(ROWS.stream().mapToDouble(Row::degC).toArray(), within(1e-9));
        assertThat(trace.gaps()).isEmpty();
    }
}

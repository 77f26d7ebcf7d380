package io.celltwin.traces.internal.catalog;

import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.catalog.Entry.Indexed;
import io.celltwin.traces.internal.layout.Format;
import io.celltwin.traces.internal.series.RecordOrigin;
import io.celltwin.traces.internal.table.MatSheets;
import io.celltwin.traces.internal.table.MatValue;
import io.celltwin.traces.internal.table.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * NASA's battery aging set (Saha and Goebel, 2007), as its MAT files or as the widely copied folder of CSV files. Either
 * way a record is called like "B0005/discharge(12)", and impedance sweeps are passed over.
 */
final class Nasa {
    static final String INDEX = "metadata.csv";

    private static final List<String> INDEX_COLUMNS =
            List.of("type", "start_time", "ambient_temperature", "battery_id", "test_id", "filename", "Capacity");

    private static final Pattern NUMBER = Pattern.compile(Numbers.DECIMAL);

    /** An index names files in its own folder only. */
    private static final Pattern NOT_THE_NAME = Pattern.compile("^.*[/\\\\]|\\p{Cc}");

    private final Map<String, Integer> counts = new HashMap<>();

    private Nasa() {}

    /** The records of a folder, or of the index itself, by cell and in order; none if it is not NASA's. */
    static List<Indexed> list(Path path) {
        Stream<Path> places = Files.isDirectory(path)
                ? Stream.of("", "metadata", "cleaned_dataset")
                        .map(folder -> path.resolve(folder).resolve(INDEX))
                : Stream.of(path).filter(file -> file.endsWith(INDEX));
        Optional<Path> file = places.filter(Files::isRegularFile).findFirst();
        Optional<Table> index =
                file.map(Table::read).filter(table -> INDEX_COLUMNS.stream().allMatch(table::has));
        if (index.isEmpty()) {
            return List.of();
        }
        Path beside = file.orElseThrow().resolveSibling("data");
        return new Nasa()
                .list(
                        index.get(),
                        Files.isDirectory(beside)
                                ? beside
                                : beside.resolveSibling("../data").normalize());
    }

    /** The records of a MAT file; none if it is not NASA's. */
    static List<Entry> entries(String place, MatValue.Struct variables) {
        Nasa nasa = new Nasa();
        List<Entry> entries = new ArrayList<>();
        variables.fields().forEach((cell, value) -> {
            if (value instanceof MatValue.Struct struct && struct.get("cycle") instanceof MatValue.Sequence cycles) {
                cycles.items().forEach(cycle -> nasa.entry(place, cell, cycle).ifPresent(entries::add));
            }
        });
        return entries;
    }

    private List<Indexed> list(Table index, Path data) {
        List<String> cells = index.texts("battery_id");
        List<String> types = index.texts("type");
        List<String> starts = index.texts("start_time");
        List<String> files = index.texts("filename");
        List<String> capacities = index.texts("Capacity");
        double[] order = index.numbers("test_id");
        double[] ambientDegC = index.numbers("ambient_temperature");
        return IntStream.range(0, index.rows())
                .boxed()
                .filter(row -> isTimeSeries(types.get(row)))
                .sorted(Comparator.<Integer, String>comparing(cells::get).thenComparingDouble(row -> order[row]))
                .map(row -> new Indexed(
                        origin(
                                cells.get(row),
                                types.get(row),
                                dateVector(starts.get(row)),
                                ambientDegC[row],
                                Numbers.parse(capacities.get(row)).orElse(Double.NaN)),
                        data.resolve(NOT_THE_NAME.matcher(files.get(row)).replaceAll(""))))
                .toList();
    }

    private Optional<Entry> entry(String place, String cell, MatValue value) {
        if (value instanceof MatValue.Struct cycle
                && cycle.get("type") instanceof MatValue.Text type
                && isTimeSeries(type.text())
                && cycle.get("data") instanceof MatValue.Struct data) {
            double[] start = cycle.get("time") instanceof MatValue.Numbers date ? date.values() : new double[0];
            RecordOrigin origin = origin(
                    cell,
                    type.text(),
                    start,
                    MatValue.scalar(cycle.get("ambient_temperature")),
                    MatValue.scalar(data.get("Capacity")));
            return MatSheets.table(place, origin.name(), data).map(sheet -> new Entry(origin, sheet, Format.MAT));
        }
        return Optional.empty();
    }

    private RecordOrigin origin(String cell, String type, double[] start, double ambientDegC, double capacityAh) {
        String kind = cell + "/" + type;
        String name = kind + "(" + counts.merge(kind, 1, Integer::sum) + ")";
        return new RecordOrigin(cell, name, unixS(start), ambientDegC, capacityAh > 0 ? capacityAh : Double.NaN);
    }

    private static boolean isTimeSeries(String type) {
        return type.equals("charge") || type.equals("discharge");
    }

    /** MATLAB's year, month, day, hour, minute and second, as NumPy printed them. */
    private static double[] dateVector(String text) {
        return NUMBER.matcher(text)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
    }

    private static double unixS(double[] date) {
        if (date.length != 6) {
            return Double.NaN;
        }
        try {
            long day = LocalDate.of((int) date[0], (int) date[1], (int) date[2]).toEpochDay();
            return ((day * 24.0 + date[3]) * 60 + date[4]) * 60 + date[5];
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}

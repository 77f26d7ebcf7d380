package io.celltwin.traces.internal.convert;

import io.celltwin.support.InputException;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Labels;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.catalog.Catalog;
import io.celltwin.traces.internal.catalog.Traces;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The outcome of writing one cell's measurements in the Battery Data Format.
 *
 * @param rows the rows written
 * @param records the records that were laid end to end
 * @param columns the labels written
 * @param warnings what was inferred or repaired
 */
public record Conversion(long rows, int records, List<String> columns, List<String> warnings) {
    /** Streams the selected records of a file or folder to CSV or Parquet. */
    public static Conversion run(Path source, ReadOptions options, Path target) {
        TableWriter.checkName(target);
        Traces.claim(target, List.of(source), options);
        try (BdfWriter writer = new BdfWriter(source, target)) {
            List<String> warnings = new ArrayList<>();
            Catalog.walk(List.of(source), options, writer).values().forEach(warnings::addAll);
            return writer.commit(warnings);
        }
    }

    /** Writes the samples that a device would take every {@code periodS}, with the gaps cut out. */
    public static Conversion resample(Path source, ReadOptions options, double periodS, Path target) {
        TableWriter.checkName(target);
        Traces.claim(target, List.of(source), options);
        List<CellLog> cells = Traces.read(source, options);
        CellLog cell = cells.get(0);
        if (cells.size() > 1) {
            throw secondCell(source, cell.name(), cells.get(1).name());
        }
        Trace samples = Resampled.points(cell.records(), periodS).samples();
        if (!samples.hasVoltage()) {
            throw noVoltage(source);
        }
        double earliestS = Math.min(0, samples.timeS()[0]);
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put(
                Labels.TIME,
                Arrays.stream(samples.timeS()).map(s -> s - earliestS).toArray());
        columns.put(Labels.CURRENT, samples.currentA());
        columns.put(Labels.VOLTAGE, samples.voltageV());
        columns.put(Labels.TEMPERATURE, samples.temperatureDegC());
        columns.put(Labels.AMBIENT, samples.ambientDegC());
        columns.values().removeIf(values -> Double.isNaN(values[0]));
        List<String> names = List.copyOf(columns.keySet());
        try (TableWriter table =
                TableWriter.create(target, names.stream().map(Column::float64).toList())) {
            table.addRows(samples.rows(), columns.values().toArray(double[][]::new));
            table.commit();
        }
        return new Conversion(samples.rows(), cell.records().size(), names, cell.warnings());
    }

    static InputException secondCell(Path source, String first, String second) {
        return new InputException(
                source.toString(),
                "it holds more than one cell ('" + first + "', '" + second + "'), and a converted file holds one",
                "Choose one with --select.");
    }

    static InputException noVoltage(Path source) {
        return new InputException(
                source.toString(),
                "it has no voltage, which the Battery Data Format requires",
                "Give the twin's with 'simulate --replay FILE --out F'.");
    }
}

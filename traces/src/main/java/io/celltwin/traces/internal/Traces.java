package io.celltwin.traces.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Choices;
import io.celltwin.traces.internal.table.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads measured files. */
public final class Traces {
    private Traces() {}

    /** The selected cells of a file or a folder, in memory. There is at least one. */
    public static List<CellLog> read(Path path, ReadOptions options) {
        if (!Files.isDirectory(path)) {
            Table table = Table.read(path);
            double[] none = Trace.unmeasured(table.rows());
            return List.of(CellLog.of(new Trace(
                    String.valueOf(path.getFileName()),
                    Double.NaN,
                    table.numbers(Labels.TIME),
                    table.numbers(Labels.CURRENT),
                    table.numbers(Labels.VOLTAGE),
                    table.has(Labels.TEMPERATURE) ? table.numbers(Labels.TEMPERATURE) : none,
                    table.has(Labels.AMBIENT) ? table.numbers(Labels.AMBIENT) : none,
                    none,
                    new int[0])));
        }
        Table index = Table.read(path.resolve("metadata.csv"));
        List<String> cells =
                index.texts("battery_id").stream().distinct().sorted().toList();
        for (String name : options.select()) {
            if (!cells.contains(name)) {
                throw Choices.unknown("--select", "cell", name, cells);
            }
        }
        List<CellLog> logs = (options.select().isEmpty() ? cells : options.select())
                .stream()
                        .map(cell -> nasaCell(path, index, cell))
                        .filter(log -> !log.records().isEmpty())
                        .toList();
        if (logs.isEmpty()) {
            throw new InputException(path.toString(), "it holds none of the selected records", "Check the folder.");
        }
        return logs;
    }

    private static CellLog nasaCell(Path folder, Table index, String cell) {
        List<String> cells = index.texts("battery_id");
        List<String> types = index.texts("type");
        List<String> files = index.texts("filename");
        List<String> capacities = index.texts("Capacity");
        double[] ambientDegC = index.numbers("ambient_temperature");
        List<Trace> records = new ArrayList<>();
        List<CellLog.CapacityCheck> checks = new ArrayList<>();
        for (int row = 0; row < index.rows(); row++) {
            Path file = folder.resolve("data").resolve(files.get(row));
            if (cells.get(row).equals(cell) && !types.get(row).equals("impedance") && Files.exists(file)) {
                if (capacities.get(row).matches("[\\d.]+") && Double.parseDouble(capacities.get(row)) > 0) {
                    checks.add(new CellLog.CapacityCheck(records.size(), Double.parseDouble(capacities.get(row))));
                }
                records.add(nasaRecord(Table.read(file), files.get(row), types.get(row), ambientDegC[row]));
            }
        }
        return new CellLog(cell, records, checks, List.of(), List.of());
    }

    private static Trace nasaRecord(Table table, String name, String type, double ambientDegC) {
        double[] currentA = table.numbers("Current_measured");
        double[] voltageV = table.numbers("Voltage_measured");
        int[] kept = IntStream.range(0, table.rows())
                .filter(row -> voltageV[row] < 6 && !(row == 1 && type.equals("charge") && currentA[row] < -1))
                .toArray();
        return new Trace(
                name,
                Double.NaN,
                pick(table.numbers("Time"), kept),
                pick(currentA, kept),
                pick(voltageV, kept),
                pick(table.numbers("Temperature_measured"), kept),
                Arrays.stream(kept).mapToDouble(row -> ambientDegC).toArray(),
                Trace.unmeasured(kept.length),
                new int[0]);
    }

    private static double[] pick(double[] column, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
    }
}

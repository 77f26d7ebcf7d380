package io.celltwin.cli.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Names;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.Traces;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options of every command that reads measured files. */
final class ReadingOptions {
    @Option(
            names = "--select",
            order = 80,
            paramLabel = "NAME",
            description = "Read only this cell or record, as 'inspect' lists them. May be repeated, and may hold *.")
    private List<String> select = new ArrayList<>();

    @Option(
            names = "--column",
            order = 81,
            paramLabel = "QUANTITY=NAME",
            description = "The column, by name or number, of time, current, voltage, temperature, ambient or counter;"
                    + " 'none' leaves it out.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--unit",
            order = 82,
            paramLabel = "QUANTITY=UNIT",
            description = "The unit of such a column, as in current=mA or time=min.")
    private Map<String, String> units = new LinkedHashMap<>();

    @Option(
            names = "--sign",
            order = 83,
            paramLabel = "SIGN",
            description = "The file's current is charge-positive or discharge-positive (default: auto).")
    private String sign = "auto";

    @Option(
            names = "--dates",
            order = 84,
            paramLabel = "ORDER",
            description = "The file's dates are day-first or month-first (default: auto).")
    private String dates = "auto";

    ReadOptions options(Progress progress) {
        return new ReadOptions(
                List.copyOf(select),
                Map.copyOf(columns),
                Map.copyOf(units),
                Names.parse(ReadOptions.Sign.class, sign, "--sign"),
                Names.parse(ReadOptions.DateOrder.class, dates, "--dates"),
                progress);
    }

    /** Refuses these options where they would have no effect. {@code what} is read instead of a measured file. */
    void refuseFor(String what) {
        if (!options(Progress.SILENT).isDefault()) {
            throw new InputException(
                    "--select, --column, --unit, --sign or --dates",
                    "these say how to read a measured log, and do not apply to " + what,
                    "Leave them out.");
        }
    }

    /** Reads a file or a folder, and shows its warnings. */
    List<CellLog> read(Path path, Progress progress) {
        return read(List.of(path), progress);
    }

    /** Reads several, with one selection over them all. */
    List<CellLog> read(List<Path> paths, Progress progress) {
        return warned(Traces.read(paths, options(progress)), progress);
    }

    /** Reads a file whose current is enough. */
    List<CellLog> readLoad(Path path, Progress progress) {
        try {
            return read(path, progress);
        } catch (InputException notALog) {
            List<CellLog> cells = Traces.read(path, options(progress).withoutVoltage());
            progress.warn("No voltage was found in " + path + ", so there is none to compare. If it has one, name it"
                    + " with --column voltage=NAME.");
            return warned(cells, progress);
        }
    }

    /** Files from one tester share their quirks, so warnings that differ only in place and numbers are shown once. */
    private static List<CellLog> warned(List<CellLog> cells, Progress progress) {
        Map<String, List<String>> alike = new LinkedHashMap<>();
        for (CellLog cell : cells) {
            for (String warning : cell.warnings()) {
                String kind = cells.size() == 1
                        ? warning
                        : warning.replaceFirst("^.*?: ", "").replaceAll("[-\\d.]+", "");
                alike.computeIfAbsent(kind, unused -> new ArrayList<>()).add(warning);
            }
        }
        alike.values()
                .forEach(same -> progress.warn(
                        same.get(0) + (same.size() == 1 ? "" : " (" + (same.size() - 1) + " more like this.)")));
        return cells;
    }
}

package io.celltwin.study.internal;

import io.celltwin.support.Progress;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.CheckTable;
import io.celltwin.traces.internal.catalog.Traces;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads measured files, and reports the reader's warnings to the options' progress. */
public final class MeasuredLogs {
    private MeasuredLogs() {}

    /** The selected cells of all the paths, which may be none. */
    public static List<CellLog> read(List<Path> paths, ReadOptions options) {
        return paths.isEmpty() ? List.of() : warned(Traces.read(paths, options), options.progress());
    }

    /** The same, with the capacity checks of a table if one is given. */
    public static List<CellLog> read(List<Path> paths, ReadOptions options, @Nullable Path checks) {
        if (checks == null) {
            return read(paths, options);
        }
        CheckTable table = CheckTable.read(checks);
        List<CellLog> logs = table.attachedTo(read(paths, options));
        List<String> without = logs.stream()
                .filter(log -> log.givenChecks().isEmpty())
                .map(CellLog::name)
                .toList();
        if (!without.isEmpty()) {
            options.progress()
                    .warn(checks + " has no row for " + String.join(", ", without)
                            + ", so any checks are those found in the log.");
        }
        return logs;
    }

    /** The same for a file whose current is enough. */
    public static List<CellLog> readLoad(Path path, ReadOptions options) {
        List<CellLog> logs = Traces.tryRead(path, options).orElseGet(() -> {
            List<CellLog> cells = Traces.read(path, options.withoutVoltage());
            options.progress()
                    .warn("No voltage was found in " + path + ", so there is none to compare. If it has one, name it"
                            + " with --column voltage=NAME.");
            return cells;
        });
        return warned(logs, options.progress());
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

package io.celltwin.traces.internal.catalog;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Outputs;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.CellLog.CapacityCheck;
import io.celltwin.traces.internal.CellLog.OcvTable;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.series.TraceReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads measured files into memory. */
public final class Traces {
    private Traces() {}

    /** The selected cells of a file or a folder. There is at least one, and it has a record or an OCV table. */
    public static List<CellLog> read(Path path, ReadOptions options) {
        return read(List.of(path), options);
    }

    /** The selected cells of several paths. A selected name must be in one of them, but need not be in all. */
    public static List<CellLog> read(List<Path> paths, ReadOptions options) {
        Collector collector = new Collector();
        return DatedFiles.joined(Catalog.walk(paths, options, collector).entrySet().stream()
                .map(cell -> collector.log(cell.getKey(), cell.getValue()))
                .toList());
    }

    /** The cells of a path that may hold something other than a log, or nothing if it cannot be read as one. */
    public static Optional<List<CellLog>> tryRead(Path path, ReadOptions options) {
        try {
            return Optional.of(read(path, options));
        } catch (InputException notALog) {
            return Optional.empty();
        }
    }

    /** Claims an output that is made from measurements, which must not replace any file that reading them opens. */
    public static void claim(Path output, List<Path> sources, ReadOptions options) {
        // Listing a large folder takes time, and a new file replaces nothing.
        List<Path> listed = Outputs.exists(output) ? sources : List.of();
        Outputs.claim(
                output,
                listed.stream()
                        .flatMap(source -> Catalog.files(source, options).stream())
                        .toList());
    }

    private static final class Collector implements Catalog.Visitor {
        private final Map<String, List<Trace>> records = new HashMap<>();
        private final Map<String, List<CapacityCheck>> checks = new HashMap<>();
        private final Map<String, List<OcvTable>> tables = new HashMap<>();

        @Override
        public void visit(TraceReader reader) {
            String cell = reader.origin().cell();
            TraceBuilder builder = new TraceBuilder(reader.origin().name(), reader.auxiliaryNames());
            reader.play(builder::add);
            if (!Double.isNaN(reader.origin().capacityAh())) {
                of(checks, cell)
                        .add(new CapacityCheck(
                                of(records, cell).size(), reader.origin().capacityAh()));
            }
            of(records, cell).add(builder.build(reader.startUnixS()));
        }

        @Override
        public void visit(String cell, OcvTable table) {
            of(tables, cell).add(table);
        }

        CellLog log(String cell, List<String> warnings) {
            return new CellLog(
                    cell,
                    List.copyOf(of(records, cell)),
                    List.copyOf(of(checks, cell)),
                    List.copyOf(of(tables, cell)),
                    warnings);
        }

        private static <T> List<T> of(Map<String, List<T>> byCell, String cell) {
            return byCell.computeIfAbsent(cell, unused -> new ArrayList<>());
        }
    }
}

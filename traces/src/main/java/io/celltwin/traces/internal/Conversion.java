package io.celltwin.traces.internal;

import io.celltwin.support.internal.AtomicFile;
import io.celltwin.traces.internal.catalog.Catalog;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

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
        AtomicFile.checkApart(target, source);
        try (BdfWriter writer = new BdfWriter(source, target)) {
            List<String> warnings = new ArrayList<>();
            Catalog.walk(List.of(source), options, writer).values().forEach(warnings::addAll);
            return writer.commit(warnings);
        }
    }
}

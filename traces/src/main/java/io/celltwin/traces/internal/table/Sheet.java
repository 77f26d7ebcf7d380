package io.celltwin.traces.internal.table;

import java.util.List;
import java.util.function.Supplier;

/**
 * A grid of cells that can be read as often as needed: a text file, a worksheet, a Parquet file or a MAT struct.
 *
 * @param name its name within the file, or empty if it is the whole file
 * @param place how messages name it
 * @param opener starts a cursor before the first row
 */
public record Sheet(String name, String place, Supplier<Rows> opener) {
    /** A sheet and those in which it continues, as one. */
    public static Sheet joining(List<Sheet> parts) {
        return new Sheet(parts.get(0).name, parts.get(0).place, () -> new JoinedRows(parts));
    }

    public Rows open() {
        return opener.get();
    }
}

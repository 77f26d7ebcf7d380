package io.celltwin.traces.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * A binary file format. A new one is a class that gives sheets, and a line in {@link #ALL}. What none recognises is read as text.
 *
 * @param extensions its usual ones, which are dropped from a record's name but decide nothing
 * @param recognises tests the head of a file, after any decompression
 */
public record FileReader(List<String> extensions, Predicate<byte[]> recognises, Opener opener) {
    /** The first that recognises a file reads it. */
    public static final List<FileReader> ALL = List.of(
            new FileReader(List.of("xlsx", "xlsm"), Signatures.startsWith("PK\u0003\u0004"), Workbook::open),
            new FileReader(List.of("parquet"), Signatures.startsWith("PAR1"), ParquetFile::open),
            new FileReader(List.of("mat"), MatReader::recognises, MatSheets::open));

    /** Opens a decompressed, seekable file, which messages call {@code place}. */
    public interface Opener {
        Contents open(String place, Path file) throws IOException;
    }

    /** An open file. Its sheets can be read until it is closed. */
    public interface Contents extends Closeable {
        List<Sheet> sheets();

        @Override
        default void close() throws IOException {}
    }
}

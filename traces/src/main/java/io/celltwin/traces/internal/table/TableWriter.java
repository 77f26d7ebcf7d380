package io.celltwin.traces.internal.table;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.AtomicFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Streams a table to CSV or Parquet. The file appears only on {@link #commit}, and the same rows give the same bytes.
 *
 * <pre>{@code
 * try (TableWriter out = TableWriter.create(file, List.of(Column.float64("t"), Column.text("split")))) {
 *     out.add(0.5).add("train").endRow();
 *     out.commit();
 * }
 * }</pre>
 */
public final class TableWriter implements AutoCloseable {
    private static final int BLOCK_ROWS = 1 << 16;

    private final Path path;
    private final @Nullable AtomicFile file;
    private final Encoder encoder;
    private final ColumnBuffer[] block;
    private int rowsInBlock;
    private int nextColumn;

    private TableWriter(Path path, List<Column> columns) {
        String name = checkName(path);
        this.path = path;
        this.block = columns.stream().map(ColumnBuffer::new).toArray(ColumnBuffer[]::new);
        this.file = AtomicFile.create(path);
        this.encoder = name.endsWith(".parquet")
                ? new ParquetEncoder(file.stream(), columns)
                : new CsvEncoder(file.stream(), columns, name.endsWith(".gz"));
    }

    private TableWriter(OutputStream memory, List<Column> columns) {
        this.path = Path.of("");
        this.block = columns.stream().map(ColumnBuffer::new).toArray(ColumnBuffer[]::new);
        this.file = null;
        this.encoder = new CsvEncoder(memory, columns, false);
    }

    /** A small table as CSV text, for a file that is written together with others. */
    public static String csv(List<Column> columns, Consumer<TableWriter> rows) {
        ByteArrayOutputStream memory = new ByteArrayOutputStream();
        TableWriter table = new TableWriter(memory, columns);
        rows.accept(table);
        table.commit();
        return memory.toString(StandardCharsets.UTF_8);
    }

    /** Starts a file whose extension picks the format. */
    public static TableWriter create(Path path, List<Column> columns) {
        return new TableWriter(path, columns);
    }

    /** Refuses a name that picks no format, so that a command can do so before long work. Returns it in lower case. */
    public static String checkName(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (!name.matches("(?s).*\\.(parquet|(csv|bdf)(\\.gz)?)")) {
            throw new InputException(
                    path.toString(), "its extension names no format", "End the name in .csv, .csv.gz or .parquet.");
        }
        return name;
    }

    /** Sets the row's next column. NaN is an empty field in CSV. */
    public TableWriter add(double value) {
        block[nextColumn++].add(value);
        return this;
    }

    public TableWriter add(long value) {
        block[nextColumn++].add(value);
        return this;
    }

    public TableWriter add(String value) {
        block[nextColumn++].add(value);
        return this;
    }

    public void endRow() {
        requireColumns(nextColumn);
        nextColumn = 0;
        count(1);
    }

    /** Appends the first {@code rows} entries of one array a column: double[], float[], long[], int[] or String[]. */
    public void append(int rows, Object... arrays) {
        requireColumns(arrays.length);
        int from = 0;
        while (from < rows) {
            int to = Math.min(rows, from + BLOCK_ROWS - rowsInBlock);
            for (int column = 0; column < block.length; column++) {
                block[column].addAll(arrays[column], from, to);
            }
            count(to - from);
            from = to;
        }
    }

    public void commit() {
        flush();
        try {
            encoder.finish();
            if (file != null) {
                file.commit();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Throws the file away unless it was committed. */
    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void requireColumns(int given) {
        if (given != block.length) {
            throw new IllegalStateException(given + " values for " + block.length + " columns");
        }
    }

    private void count(int rows) {
        rowsInBlock += rows;
        if (rowsInBlock == BLOCK_ROWS) {
            flush();
        }
    }

    private void flush() {
        try {
            encoder.write(block, rowsInBlock);
        } catch (IOException e) {
            throw failure(e);
        }
        rowsInBlock = 0;
        for (ColumnBuffer column : block) {
            column.clear();
        }
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("Cannot write " + path, cause);
    }
}

package io.celltwin.traces.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/** Writes RFC 4180 text, each number in the fewest digits that read back as the same number. */
final class CsvEncoder implements Encoder {
    private static final int PENDING_CHARS = 1 << 16;
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]");

    /** Text that a spreadsheet would run. A name such as "-10degC" calls nothing, and is left alone. */
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*([=@].*|[-+].*[(|!].*)");

    private final OutputStream out;
    private final boolean gzip;
    private final StringBuilder pending = new StringBuilder();

    CsvEncoder(OutputStream out, List<Column> columns, boolean gzip) {
        this.out = out;
        this.gzip = gzip;
        pending.append(columns.stream().map(column -> field(column.name())).collect(Collectors.joining(",", "", "\n")));
    }

    @Override
    public void write(ColumnBuffer[] block, int rows) throws IOException {
        for (int row = 0; row < rows; row++) {
            for (ColumnBuffer column : block) {
                appendValue(column, row);
                pending.append(',');
            }
            pending.setCharAt(pending.length() - 1, '\n');
            if (pending.length() > PENDING_CHARS) {
                drain();
            }
        }
    }

    @Override
    public void finish() throws IOException {
        drain();
    }

    private void drain() throws IOException {
        byte[] bytes = pending.toString().getBytes(UTF_8);
        pending.setLength(0);
        if (gzip) {
            GZIPOutputStream member = new GZIPOutputStream(out);
            member.write(bytes);
            member.finish();
        } else {
            out.write(bytes);
        }
    }

    private void appendValue(ColumnBuffer column, int row) {
        switch (column.column().type()) {
            case INT32, INT64 -> pending.append(column.bits()[row]);
            case TEXT -> pending.append(field(column.text(row)));
            case FLOAT32 -> {
                float value = Float.intBitsToFloat((int) column.bits()[row]);
                pending.append(Float.isNaN(value) ? "" : NumberOutput.toString(value, true));
            }
            case FLOAT64 -> {
                double value = Double.longBitsToDouble(column.bits()[row]);
                pending.append(Double.isNaN(value) ? "" : NumberOutput.toString(value, true));
            }
        }
    }

    private static String field(String text) {
        String inert = FORMULA.matcher(text).matches() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}

package io.celltwin.traces.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Splits delimited text into cells, in place in a buffer of bytes, so that a cell costs nothing until it is asked for.
 * Cyclers write stray quotes into their preambles, so a quote that is not closed properly is an ordinary character.
 */
final class TextRows implements Rows {
    private static final int BUFFER_BYTES = 4 * Limits.LINE_BYTES;
    private static final int MAX_QUOTED_BYTES = 4096;
    private static final Pattern STAMP = Pattern.compile("(?i)date +time|\\d+[-/.]\\w+[-/.]\\d+ +\\d+:\\S+( +[ap]m)?");

    private final String place;
    private final InputStream in;
    private final Dialect dialect;
    private final byte separator;
    private final byte[] buffer;
    private int position;
    private int limit;
    private boolean drained;
    private boolean unterminated;
    private long line;
    private long nextLine = 1;
    private int[] starts = new int[64];
    private int[] ends = new int[64];
    private int width;

    /** Reads {@code head}, which it may overwrite, and then the rest of the stream. */
    TextRows(String place, byte[] head, InputStream in, Dialect dialect) {
        this.place = place;
        this.in = in;
        this.dialect = dialect;
        this.separator = (byte) dialect.separator();
        this.drained = head.length < Dialect.SAMPLE_BYTES;
        this.buffer = drained ? head : Arrays.copyOf(head, BUFFER_BYTES);
        this.limit = head.length;
        boolean marked = limit >= 3 && head[0] == (byte) 0xEF && head[1] == (byte) 0xBB && head[2] == (byte) 0xBF;
        this.position = marked ? 3 : 0;
    }

    @Override
    public boolean next() {
        if (!drained && limit - position <= Limits.LINE_BYTES + 1) {
            refill();
        }
        if (position >= limit) {
            return false;
        }
        line = nextLine++;
        int first = position;
        int end = split(first, limit);
        if (end - first > Limits.LINE_BYTES) {
            throw Limits.exceeded(place + ":" + line, "the line is longer than 1 MB");
        }
        unterminated = end == limit;
        position = end + 1 < limit && buffer[end] == '\r' && buffer[end + 1] == '\n' ? end + 2 : end + 1;
        if (starts[0] == first + 1 && isQuotedWhole()) {
            split(starts[0], ends[0]);
        }
        return true;
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public String text(int column) {
        return column < width ? CodePages.decode(buffer, start(column), end(column)) : "";
    }

    @Override
    public double number(int column) {
        return column < width ? dialect.numbers(column).parse(buffer, start(column), end(column)) : Double.NaN;
    }

    @Override
    public boolean isTotals() {
        return start(0) < end(0) && buffer[starts[0]] >= 'A' && ColumnLabel.namesTotals(text(0));
    }

    @Override
    public boolean unterminated() {
        return unterminated;
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw Source.damaged(place, e);
        }
    }

    private int start(int column) {
        while (starts[column] < ends[column] && isBlank(buffer[starts[column]])) {
            starts[column]++;
        }
        return starts[column];
    }

    private int end(int column) {
        while (ends[column] > starts[column] && isBlank(buffer[ends[column] - 1])) {
            ends[column]--;
        }
        return ends[column];
    }

    private static boolean isBlank(byte character) {
        return character >= 0 && character <= ' ';
    }

    private void refill() {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        try {
            limit += in.readNBytes(buffer, limit, buffer.length - limit);
        } catch (IOException e) {
            throw Source.damaged(place, e);
        }
        drained = limit < buffer.length;
    }

    /** Finds the cells of the line that starts at {@code from}, and returns where it ends. */
    private int split(int from, int to) {
        byte[] bytes = buffer;
        width = 0;
        int at = from;
        while (true) {
            while (at < to && bytes[at] == ' ') {
                at++;
            }
            int start = at;
            int closing = at < to && bytes[at] == '"' ? closingQuote(at, to) : -1;
            at = closing < 0 ? at : closing + 1;
            while (at < to && bytes[at] != separator && bytes[at] != '\n' && bytes[at] != '\r') {
                at++;
            }
            if (separator == ' ' && width > 0 && at - start > 1 && (isUnitInBrackets(start) || endsStamp(start, at))) {
                // Where spaces separate, "Time (s)" is still one name, and a date with its time one value.
                ends[width - 1] = at;
            } else {
                addCell(closing < 0 ? start : start + 1, closing < 0 ? at : unescape(start + 1, closing));
            }
            if (at == to || bytes[at] != separator) {
                return at;
            }
            at++;
        }
    }

    private boolean endsStamp(int start, int end) {
        boolean mayBe =
                buffer[start] >= 'A' || buffer[start + 1] == ':' || (end - start > 2 && buffer[start + 2] == ':');
        return mayBe
                && STAMP.matcher(new String(buffer, starts[width - 1], end - starts[width - 1], ISO_8859_1))
                        .matches();
    }

    private boolean isUnitInBrackets(int start) {
        return (buffer[start] == '(' || buffer[start] == '[')
                && !Character.isDigit(buffer[start + 1])
                && !Character.isDigit(buffer[starts[width - 1]])
                && buffer[start - 2] != ')'
                && buffer[start - 2] != ']';
    }

    private void addCell(int start, int end) {
        if (width == starts.length) {
            if (width >= Limits.COLUMNS) {
                throw Limits.exceeded(place + ":" + line, "the line has more than " + Limits.COLUMNS + " columns");
            }
            starts = Arrays.copyOf(starts, 2 * width);
            ends = Arrays.copyOf(ends, 2 * width);
        }
        starts[width] = start;
        ends[width++] = end;
    }

    /** Where the quote at {@code opening} is closed at the end of a cell, or -1. */
    private int closingQuote(int opening, int to) {
        int end = Math.min(to, opening + MAX_QUOTED_BYTES);
        int at = opening + 1;
        while (at < end) {
            if (buffer[at] != '"') {
                at++;
            } else if (at + 1 < to && buffer[at + 1] == '"') {
                at += 2;
            } else {
                return at + 1 == to || buffer[at + 1] == separator || isBlank(buffer[at + 1]) ? at : -1;
            }
        }
        return -1;
    }

    /** Turns doubled quotes into single ones, and returns where the cell now ends. */
    private int unescape(int from, int to) {
        int end = from;
        for (int at = from; at < to; at += buffer[at] == '"' ? 2 : 1) {
            nextLine += buffer[at] == '\n' ? 1 : 0;
            buffer[end++] = buffer[at];
        }
        return end;
    }

    /** A spreadsheet that did not split a line saves all of it as one quoted cell. */
    private boolean isQuotedWhole() {
        for (int column = 1; column < width; column++) {
            if (ends[column] > starts[column]) {
                return false;
            }
        }
        int separators = 0;
        for (int at = starts[0]; at < ends[0]; at++) {
            separators += buffer[at] == separator ? 1 : 0;
        }
        return separators >= 2;
    }
}

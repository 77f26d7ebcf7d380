package io.celltwin.traces.internal.table;

import java.util.Arrays;

/** The values of one column that wait to be encoded. Numbers are held as the bits of the column's type. */
final class ColumnBuffer {
    private final Column column;
    private final boolean single;
    private long[] bits = new long[0];
    private String[] texts = new String[0];
    private int size;

    ColumnBuffer(Column column) {
        this.column = column;
        this.single = column.type() == Column.Type.FLOAT32;
    }

    Column column() {
        return column;
    }

    /** The numbers so far, in an array that may be longer. */
    long[] bits() {
        return bits;
    }

    String text(int row) {
        return texts[row];
    }

    void clear() {
        size = 0;
    }

    /** A trace is nearly all single precision, which therefore has a path short enough to be inlined. */
    void add(double value) {
        addBits(single ? Float.floatToIntBits((float) value) : otherBits(value));
    }

    void add(long value) {
        if (column.type() == Column.Type.INT64) {
            addBits(value);
        } else {
            add((double) value);
        }
    }

    void add(String value) {
        if (column.type() != Column.Type.TEXT) {
            throw mismatch(value);
        } else if (size == texts.length) {
            texts = Arrays.copyOf(texts, Math.max(256, 2 * size));
        }
        texts[size++] = value;
    }

    private long otherBits(double value) {
        return switch (column.type()) {
            case FLOAT64 -> Double.doubleToLongBits(value);
            case INT64 -> whole(value);
            case INT32 -> Math.toIntExact(whole(value));
            case FLOAT32, TEXT -> throw mismatch(value);
        };
    }

    private void addBits(long value) {
        if (size == bits.length) {
            bits = Arrays.copyOf(bits, Math.max(256, 2 * size));
        }
        bits[size++] = value;
    }

    private long whole(double value) {
        if (value != Math.rint(value)) {
            throw mismatch(value);
        }
        return (long) value;
    }

    private IllegalArgumentException mismatch(Object value) {
        return new IllegalArgumentException(value + " does not fit " + column);
    }
}

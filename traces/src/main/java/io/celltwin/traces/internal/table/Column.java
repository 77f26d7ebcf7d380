package io.celltwin.traces.internal.table;

/** A column to write: its label and how its values are stored. */
public record Column(String name, Type type) {
    /** How values are stored. */
    public enum Type {
        INT32,
        INT64,
        FLOAT32,
        FLOAT64,
        TEXT
    }

    public static Column int32(String name) {
        return new Column(name, Type.INT32);
    }

    public static Column int64(String name) {
        return new Column(name, Type.INT64);
    }

    public static Column float32(String name) {
        return new Column(name, Type.FLOAT32);
    }

    public static Column float64(String name) {
        return new Column(name, Type.FLOAT64);
    }

    public static Column text(String name) {
        return new Column(name, Type.TEXT);
    }
}

package io.celltwin.features.internal;

import io.celltwin.traces.internal.Labels;
import java.util.Arrays;
import java.util.List;

/** One channel of a {@link SampleSequence}. Its integer form counts small decimal units, so every model shares them. */
public enum Signal {
    CURRENT("current", Labels.CURRENT, "A", 1e-6, "uA, positive when charging"),
    VOLTAGE("voltage", Labels.VOLTAGE, "V", 1e-6, "uV"),
    TEMPERATURE("temperature", Labels.TEMPERATURE, "degC", 1e-3, "thousandths of a degC"),
    /** Since the record's first row. */
    TIME("time", Labels.TIME, "s", 1e-3, "ms since the record began"),
    /** Since the window's previous sample. */
    INTERVAL("interval", Labels.TIME, "s", 1e-3, "ms since the sample before; 0 in the first"),
    /** The capacity that the record measured. No device knows it; it is here because one paper uses it. */
    CAPACITY("capacity", "Capacity / Ah", "Ah", 1e-6, "uAh"),
    /** As NASA's electronic load measured it. */
    LOAD_CURRENT("load-current", "Current_load", "A", 1e-6, "uA"),
    /** As NASA's electronic load measured it. */
    LOAD_VOLTAGE("load-voltage", "Voltage_load", "V", 1e-6, "uV");

    private final String column;
    private final String key;
    private final String unit;
    private final double countSize;
    private final String countWords;

    Signal(String key, String column, String unit, double countSize, String countWords) {
        this.column = column;
        this.key = key;
        this.unit = unit;
        this.countSize = countSize;
        this.countWords = countWords;
    }

    /** The signals behind a head's inputs. */
    public static List<Signal> of(List<String> names) {
        return names.stream().map(Signal::ofKey).toList();
    }

    public static Signal ofKey(String key) {
        return Arrays.stream(values())
                .filter(signal -> signal.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + key + "' is not a signal"));
    }

    public String key() {
        return key;
    }

    /** The heading of the column that it comes from. */
    public String column() {
        return column;
    }

    public Feature feature() {
        return new Feature(key, unit, countSize, 0);
    }

    /** What one count is, in words. */
    public String countWords() {
        return countWords;
    }

    public int count(double value) {
        return feature().count(value);
    }
}

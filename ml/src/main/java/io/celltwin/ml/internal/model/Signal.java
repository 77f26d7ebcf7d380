package io.celltwin.ml.internal.model;

import io.celltwin.support.internal.Names;
import io.celltwin.traces.internal.Labels;
import java.util.Arrays;
import java.util.List;

/** One channel of a {@link Input.Sequence}. Its integer form counts small decimal units, so every model shares them. */
public enum Signal {
    CURRENT(Labels.CURRENT, 1e-6, "uA, positive when charging"),
    VOLTAGE(Labels.VOLTAGE, 1e-6, "uV"),
    TEMPERATURE(Labels.TEMPERATURE, 1e-3, "thousandths of a degC"),
    /** Since the record's first row. */
    TIME(Labels.TIME, 1e-3, "ms since the record began"),
    /** Since the window's previous sample. */
    INTERVAL(Labels.TIME, 1e-3, "ms since the sample before; 0 in the first"),
    /** The capacity that the record measured. No device knows it; it is here because one paper uses it. */
    CAPACITY("Capacity / Ah", 1e-6, "uAh"),
    /** As NASA's electronic load measured it. */
    LOAD_CURRENT("Current_load", 1e-6, "uA"),
    /** As NASA's electronic load measured it. */
    LOAD_VOLTAGE("Voltage_load", 1e-6, "uV");

    private final String column;
    private final double countSize;
    private final String unit;

    Signal(String column, double countSize, String unit) {
        this.column = column;
        this.countSize = countSize;
        this.unit = unit;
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
        return Names.of(this);
    }

    /** The heading of the column that it comes from. */
    public String column() {
        return column;
    }

    public double countSize() {
        return countSize;
    }

    /** What one count is, in words. */
    public String unit() {
        return unit;
    }

    /** The nearest count, halves going up, saturated to 32 bits. */
    public int count(double value) {
        return (int) Math.floor(value / countSize + 0.5);
    }
}

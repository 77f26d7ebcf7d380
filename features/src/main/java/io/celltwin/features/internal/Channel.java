package io.celltwin.features.internal;

import io.celltwin.support.internal.Names;

/** What a battery management system measures. */
public enum Channel {
    CURRENT("A", "A"),
    VOLTAGE("V", "V"),
    TEMPERATURE("degC", "K");

    private final String unit;
    private final String differenceUnit;

    Channel(String unit, String differenceUnit) {
        this.unit = unit;
        this.differenceUnit = differenceUnit;
    }

    public String key() {
        return Names.of(this);
    }

    /** What stored files call the size of its count, such as "current_A". */
    public String sizeKey() {
        return key() + "_" + differenceUnit;
    }

    public String unit() {
        return unit;
    }

    /** The unit of a difference between two readings, such as an offset or noise. */
    public String differenceUnit() {
        return differenceUnit;
    }
}

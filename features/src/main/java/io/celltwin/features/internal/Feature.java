package io.celltwin.features.internal;

import static io.celltwin.support.internal.Invariants.require;

/**
 * One integer input of a model. A count stands for {@code offset + count * countSize}, in the unit.
 *
 * @param unit empty for a fraction, and for a user's column
 */
public record Feature(String name, String unit, double countSize, double offset) {
    public Feature {
        require(countSize > 0, "the size of a count is not above 0");
    }

    /** The nearest count, halves going up, saturated to 32 bits. */
    public int count(double value) {
        return (int) Math.floor((value - offset) / countSize + 0.5);
    }

    public double value(double count) {
        return offset + count * countSize;
    }
}

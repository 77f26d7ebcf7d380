package io.celltwin.ml.internal.model;

import com.fasterxml.jackson.annotation.JsonValue;

/** The widths of a quantised model, named activations first: int16x8 has 16-bit activations and 8-bit weights. A tree's leaves count as its weights. */
public enum Precision {
    INT16X16("int16x16", 16, 16),
    INT16X8("int16x8", 16, 8),
    INT8X8("int8x8", 8, 8);

    private final String key;
    private final int activationBits;
    private final int weightBits;

    Precision(String key, int activationBits, int weightBits) {
        this.key = key;
        this.activationBits = activationBits;
        this.weightBits = weightBits;
    }

    /** The name in studies and model files. */
    @JsonValue
    public String key() {
        return key;
    }

    public int activationBits() {
        return activationBits;
    }

    public int weightBits() {
        return weightBits;
    }

    /** The largest activation. The least is one below its negative. */
    public int largestActivation() {
        return (1 << (activationBits - 1)) - 1;
    }

    /** The largest magnitude of a weight. */
    public int largestWeight() {
        return (1 << (weightBits - 1)) - 1;
    }
}

package io.celltwin.ml.internal.model;

/** Which form of a model runs. Features are integers in both. */
public enum Arithmetic {
    /** The weights as they were trained. */
    FLOAT,
    /** The quantised weights, exactly as the firmware runs them. */
    INTEGER
}

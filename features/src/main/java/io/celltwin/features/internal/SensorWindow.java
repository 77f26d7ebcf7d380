package io.celltwin.features.internal;

/** The sensor counts of one whole window, and the SOH at its start. */
public record SensorWindow(double startSoh, short[] current, short[] voltage, short[] temperature) {}

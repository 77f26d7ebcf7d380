package io.celltwin.profiles.internal;

/** What a load may know of the cell that it drives. */
public record Rating(double capacityAh, double nominalV, double lowerV, double upperV) {}

package io.celltwin.datagen.internal;

/** Why a run ended, and in what health the cell was then. */
public record RunEnd(String reason, long samples, double capacitySoh, double resistanceSoh) {}

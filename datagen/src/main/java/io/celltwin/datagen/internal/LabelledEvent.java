package io.celltwin.datagen.internal;

/**
 * One labelled event of a run.
 *
 * @param kind "rest", "step", "stretch" or "full_cycle"
 * @param values one for each of the {@link EventColumns}, in physical units; NaN where this kind has none
 */
public record LabelledEvent(String kind, double[] values) {}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.traces.internal.Trace;
import java.util.List;

/**
 * Records that were taken at one point of a cell's life. The first age of a fit is the new cell.
 *
 * @param capacitySoh known from the capacity checks; the growth of resistance is found by the fit
 */
public record AgeGroup(double capacitySoh, List<Trace> records) {}

package io.celltwin.fitting.internal;

import io.celltwin.fitting.internal.aging.FadeCurve;
import java.util.List;

/** Measured against simulated, as plain data that survives a trip through JSON. Either list may be empty. */
public record FitPlots(List<RecordComparison> records, List<FadeCurve> fades) {}

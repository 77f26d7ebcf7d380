package io.celltwin.simulator.internal.fit;

import io.celltwin.simulator.internal.fit.aging.FadeCurve;
import java.util.List;

/** Measured against simulated, as plain data that survives a trip through JSON. Either list may be empty. */
public record FitPlots(List<Comparison> records, List<FadeCurve> fades) {}

package io.celltwin.datagen.internal;

import java.util.List;

/** One run's windows in memory. */
public record Run(RunPlan plan, List<LabelledWindow> windows) {}

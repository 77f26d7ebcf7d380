package io.celltwin.cli.internal;

import io.celltwin.simulator.internal.job.CellList;
import io.celltwin.simulator.internal.job.Findings;
import io.celltwin.support.internal.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "cells",
        description = "List the built-in cells, or print one as YAML.",
        footer = {"%nExample:", "  celltwin cells", "  celltwin cells reference-27ah"})
final class CellsCommand extends Action {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The cell to print.")
    private @Nullable String name;

    @Override
    Answer execute(Workers workers) {
        Findings findings = name == null ? CellList.all() : CellList.one(name);
        return new Answer(findings.json(), findings.text());
    }
}

package io.celltwin.cli.internal;

import static io.celltwin.cli.internal.ConsoleText.format;
import static io.celltwin.study.Notation.number;

import io.celltwin.study.CellSummary;
import io.celltwin.study.Celltwin;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "cells",
        description = "List the built-in cells, or print one as YAML.",
        footer = {"%nExample:", "  celltwin cells", "  celltwin cells reference-27ah"})
final class CellsCommand extends Action {
    private static final String ROW = "%-18s %5s  %-9s  %-12s %s\n";

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The cell to print.")
    private @Nullable String name;

    @Override
    Answer execute(Celltwin celltwin) {
        if (name != null) {
            Celltwin.CellText cell = celltwin.cell(name);
            return new Answer(cell, cell.yaml());
        }
        List<CellSummary> cells = celltwin.cells();
        StringBuilder text = new StringBuilder(format(ROW, "Name", "Ah", "V", "Aging", "Description"));
        for (CellSummary cell : cells) {
            String limits = number(cell.lowerV(), 3) + "-" + number(cell.upperV(), 3);
            text.append(
                    format(ROW, cell.name(), number(cell.capacityAh(), 3), limits, cell.aging(), cell.description()));
        }
        return new Answer(
                Map.of("cells", cells),
                text + "\n'celltwin cells NAME' prints a cell's file, with its credit and its notes.");
    }
}

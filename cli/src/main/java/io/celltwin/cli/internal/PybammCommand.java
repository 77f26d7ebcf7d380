package io.celltwin.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.Cells;
import io.celltwin.cell.internal.pybamm.PybammExport;
import io.celltwin.cell.internal.pybamm.PybammImport;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.Traces;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pybamm",
        description = "Exchange a cell with PyBaMM's Thevenin model.",
        subcommands = {PybammCommand.Import.class, PybammCommand.Export.class},
        footer = {"", "Example:", "  celltwin pybamm export lg-m50 --out m50-tables"})
final class PybammCommand {
    @Command(
            name = "import",
            description = "Make a cell file of PyBaMM's circuit tables.",
            footer = {"", "Example:", "  celltwin pybamm import tables --capacity 100 --out cell.yaml"})
    static final class Import extends Action {
        @Parameters(paramLabel = "DIR", description = "A folder with *ocv.csv, *r0.csv, *r1.csv, *c1.csv and so on.")
        private Path folder;

        @Option(names = "--capacity", required = true, paramLabel = "AH", description = "The cell's capacity in Ah.")
        private double capacityAh;

        @Option(names = "--out", required = true, paramLabel = "CELL", description = "The cell file to write.")
        private Path out;

        @Override
        Answer execute(Workers workers) {
            Range.of(1e-9, 1e6).check(capacityAh, "--capacity");
            Cell cell = PybammImport.read(CellFile.nameFor(out), folder, capacityAh);
            Traces.claim(out, List.of(folder), ReadOptions.DEFAULT);
            AtomicFile.write(out, CellFile.text(cell));
            ObjectNode json = Json.object()
                    .put("cell", out.toString())
                    .put("rc_pairs", cell.circuit().pairs().size());
            return new Answer(json, String.join("\n", cell.about().notes()) + "\nWrote " + out);
        }
    }

    @Command(
            name = "export",
            description = "Write a cell's tables, and a Python file that loads them into PyBaMM.",
            footer = {"", "Example:", "  celltwin pybamm export lg-m50 --out m50-tables"})
    static final class Export extends Action {
        @Parameters(paramLabel = "CELL", description = "A cell, built in or a file.")
        private String cell;

        @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write.")
        private Path out;

        @Override
        Answer execute(Workers workers) {
            List<Path> files = PybammExport.write(Cells.load(cell, "CELL"), out, workers.progress());
            ObjectNode json = Json.object();
            files.stream().map(Path::toString).forEach(json.putArray("files")::add);
            return new Answer(
                    json,
                    "Wrote " + files.size() + " files. See " + out.resolve("parameters.py") + " for how to run them.");
        }
    }
}

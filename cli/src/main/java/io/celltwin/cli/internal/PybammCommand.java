package io.celltwin.cli.internal;

import io.celltwin.study.Celltwin;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
        Answer execute(Celltwin celltwin) {
            Celltwin.ImportedCell imported = celltwin.importPybamm(folder, capacityAh, out);
            return new Answer(imported, String.join("\n", imported.notes()) + "\nWrote " + out);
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
        Answer execute(Celltwin celltwin) {
            List<Path> files = celltwin.exportPybamm(cell, out);
            return new Answer(
                    Map.of("files", files),
                    "Wrote " + files.size() + " files. See " + out.resolve("parameters.py") + " for how to run them.");
        }
    }
}

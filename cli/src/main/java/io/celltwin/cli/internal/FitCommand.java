package io.celltwin.cli.internal;

import static io.celltwin.cli.internal.ConsoleText.count;
import static io.celltwin.cli.internal.ConsoleText.format;
import static io.celltwin.study.Notation.number;

import io.celltwin.study.CellSummary;
import io.celltwin.study.Celltwin;
import io.celltwin.study.Fit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = "Identify a cell from measured traces, check-up tables or a datasheet.",
        footer = {
            "",
            "Examples:",
            "  celltwin fit ocv.csv hppc.csv drive1.csv drive2.csv --out cell.yaml",
            "  celltwin fit --checkups storage.csv --checkups cycling.csv --base cell.yaml --out aged.yaml"
        })
final class FitCommand extends Action {
    @Parameters(paramLabel = "FILE", description = "Measured files or folders, of one kind of cell, in any mix.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--checkups",
            paramLabel = "CSV",
            description = "A table of check-ups to fit aging to. May be repeated.")
    private List<Path> checkups = new ArrayList<>();

    @Option(
            names = "--checks",
            paramLabel = "CSV",
            description = "The logs' true capacities, instead of those found in them.")
    private @Nullable Path checks;

    @Option(names = "--capacity", paramLabel = "AH", description = "The new cell's capacity, if you know it.")
    private @Nullable Double capacityAh;

    @Option(
            names = "--soc",
            paramLabel = "FRACTION",
            description = "The SOC at which every record starts, if you know it.")
    private @Nullable Double soc;

    @Option(
            names = "--datasheet",
            paramLabel = "YAML",
            description = "A datasheet's curves, for a rough twin without measurements.")
    private @Nullable Path datasheet;

    @Option(
            names = "--base",
            paramLabel = "CELL",
            description = "A cell, built in or a file, to keep the other parts of.")
    private @Nullable String base;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "CELL",
            description = "The cell file to write. A page of plots goes beside it.")
    private Path out;

    @Mixin
    private ReadingOptions reading;

    @Override
    Answer execute(Celltwin celltwin) {
        Fit request = reading.applyTo(celltwin.fit(files.toArray(Path[]::new)));
        checkups.forEach(request::checkups);
        Optional.ofNullable(checks).ifPresent(request::checks);
        Optional.ofNullable(capacityAh).ifPresent(request::capacityAh);
        Optional.ofNullable(soc).ifPresent(request::soc);
        Optional.ofNullable(datasheet).ifPresent(request::datasheet);
        Optional.ofNullable(base).ifPresent(request::base);
        Fit.Details fit = request.withPlots().runDetailed(out);
        return new Answer(
                fit,
                text(fit) + "\nWrote " + out + " and its plots, " + fit.page().orElseThrow());
    }

    private static String text(Fit.Details fit) {
        CellSummary cell = fit.summary();
        StringBuilder text = new StringBuilder(format(
                "%s: %s Ah, %s to %s V, %s%n",
                cell.name(),
                number(cell.capacityAh(), 4),
                number(cell.lowerV(), 6),
                number(cell.upperV(), 6),
                count(fit.rcPairs(), "RC pair")));
        cell.notes().forEach(note -> text.append(note).append('\n'));
        if (cell.aging().equals("none")) {
            text.append("It has no aging law, so it never ages. "
                    + "Fit one with 'fit --checkups', or borrow one, as with 'fit --base lg-m50'." + "\n");
        }
        return text
                + format("%n%-13s %-14s %s%n", "RMSE", "fitted data", "held out")
                + row(fit.errors(), "voltage", "voltage_rmse_V", 1000, "mV")
                + row(fit.errors(), "temperature", "temperature_rmse_K", 1, "K")
                + row(fit.errors(), "capacity", "capacity_rmse_points", 1, "points")
                + row(fit.errors(), "resistance", "resistance_rmse_points", 1, "points");
    }

    private static String row(Map<String, Double> errors, String quantity, String key, double scale, String unit) {
        Function<String, String> error =
                name -> errors.containsKey(name) ? number(scale * errors.get(name), 3) + " " + unit : "-";
        return errors.containsKey(key)
                ? format("%-13s %-14s %s%n", quantity, error.apply(key), error.apply("held_out_" + key))
                : "";
    }
}

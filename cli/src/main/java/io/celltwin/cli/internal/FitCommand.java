package io.celltwin.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.Cells;
import io.celltwin.fitting.internal.DatasheetFit;
import io.celltwin.fitting.internal.FitResult;
import io.celltwin.fitting.internal.Fitter;
import io.celltwin.fitting.internal.RecordComparison;
import io.celltwin.study.internal.report.FitPage;
import io.celltwin.study.internal.report.page.Page;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
    Answer execute(Workers workers) {
        String name = CellFile.nameFor(out);
        Path page = out.resolveSibling(name + ".html");
        Outputs.claim(out, inputs());
        Page.claim(page, inputs());
        FitResult result = fit(name, base == null ? null : Cells.load(base, "--base"), workers);
        result.warnings().forEach(workers.progress()::warn);
        AtomicFile.write(out, CellFile.text(result.cell()));
        FitPage.of(result).write(page);
        return new Answer(
                json(result).put("page", page.toString()), text(result) + "\nWrote " + out + " and its plots, " + page);
    }

    private List<Path> inputs() {
        return Stream.of(
                        files,
                        checkups,
                        Stream.ofNullable(datasheet).toList(),
                        base == null ? List.<Path>of() : Cells.files(base))
                .flatMap(List::stream)
                .toList();
    }

    private FitResult fit(String name, @Nullable Cell baseCell, Workers workers) {
        if (files.isEmpty()) {
            reading.refuseFor("check-ups or a datasheet");
        }
        if (datasheet == null) {
            List<CellLog> logs = files.isEmpty() ? List.of() : reading.read(files, workers.progress());
            return Fitter.fit(name, logs, checkups, baseCell, workers);
        } else if (!files.isEmpty() || !checkups.isEmpty()) {
            throw new InputException(
                    "--datasheet", "it does not mix with measurements", "Fit it first, then give that cell as --base.");
        }
        return DatasheetFit.fit(name, datasheet, baseCell);
    }

    private ObjectNode json(FitResult result) {
        ObjectNode json = Json.object()
                .put("cell", out.toString())
                .put("capacity_Ah", result.cell().capacityAh());
        json.put("rc_pairs", result.cell().circuit().pairs().size());
        result.errors().forEach(json::put);
        for (RecordComparison record : result.plots().records()) {
            json.withArrayProperty("records")
                    .addObject()
                    .put("name", record.name())
                    .put(FitResult.VOLTAGE, record.voltageRmseV())
                    .put(FitResult.HELD_OUT + FitResult.VOLTAGE, record.heldOutVoltageRmseV())
                    .put(FitResult.TEMPERATURE, record.temperatureRmseK());
        }
        result.warnings().forEach(json.putArray("warnings")::add);
        return json;
    }

    private static String text(FitResult result) {
        Cell cell = result.cell();
        StringBuilder text = new StringBuilder(Numbers.format(
                "%s: %s Ah, %s to %s V, %s%n",
                cell.name(),
                Numbers.text(cell.capacityAh(), 4),
                Numbers.text(cell.limits().lowerV()),
                Numbers.text(cell.limits().upperV()),
                Numbers.count(cell.circuit().pairs().size(), "RC pair")));
        cell.about().notes().forEach(note -> text.append(note).append('\n'));
        if (cell.aging() == null) {
            text.append("It has no aging law, so it never ages. " + Cell.AGING_REMEDY + "\n");
        }
        text.append(Numbers.format("%n%-13s %-14s %s%n", "RMSE", "fitted data", "held out"));
        text.append(row(result.errors(), "voltage", FitResult.VOLTAGE, 1000, "mV"));
        text.append(row(result.errors(), "temperature", FitResult.TEMPERATURE, 1, "K"));
        text.append(row(result.errors(), "capacity", FitResult.CAPACITY, 1, "points"));
        text.append(row(result.errors(), "resistance", FitResult.RESISTANCE, 1, "points"));
        return text.toString();
    }

    private static String row(Map<String, Double> errors, String quantity, String key, double scale, String unit) {
        Double fitted = errors.get(key);
        Double heldOut = errors.get(FitResult.HELD_OUT + key);
        if (fitted == null) {
            return "";
        }
        return Numbers.format(
                "%-13s %-14s %s%n",
                quantity,
                Numbers.text(scale * fitted, 3) + " " + unit,
                heldOut == null ? "-" : Numbers.text(scale * heldOut, 3) + " " + unit);
    }
}

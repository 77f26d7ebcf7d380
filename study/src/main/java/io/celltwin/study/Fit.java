package io.celltwin.study;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.fitting.internal.DatasheetFit;
import io.celltwin.fitting.internal.FitResult;
import io.celltwin.fitting.internal.RecordComparison;
import io.celltwin.fitting.internal.circuit.Stated;
import io.celltwin.report.internal.FitPage;
import io.celltwin.report.internal.page.Page;
import io.celltwin.study.ResultJson.Hidden;
import io.celltwin.study.ResultJson.Inline;
import io.celltwin.study.internal.FitJob;
import io.celltwin.study.internal.MeasuredLogs;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Range;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request to identify a cell from traces, check-up tables or a datasheet, as {@code celltwin fit} does. */
public final class Fit extends ReadingRequest<Fit> {
    /**
     * How good a fitted cell file is. The capacity is the new cell's, and the errors have the names of {@code fit
     * --json}, such as "voltage_rmse_V" and "held_out_voltage_rmse_V". The warnings say what was inferred, and what the
     * data could not determine.
     */
    public record Result(Path cell, double capacityAh, Map<String, Double> errors, List<String> warnings) {}

    /**
     * All that a fit found. The cell file, the capacity and the errors are those of {@link Result}.
     *
     * @param records empty if no trace was fitted
     * @param warnings what the fit inferred, and what the data could not determine
     * @param readingWarnings what was inferred or repaired in the traces
     * @param page of plots, if {@link #withPlots} asked for it
     */
    public record Details(
            Path cell,
            double capacityAh,
            int rcPairs,
            @Inline Map<String, Double> errors,
            Optional<List<RecordError>> records,
            List<String> warnings,
            @Hidden List<String> readingWarnings,
            Optional<Path> page,
            @Hidden CellSummary summary) {}

    /**
     * How well the twin replays one record. The held-out error is that of a twin that was fitted without this record.
     * An error that does not apply is NaN.
     */
    public record RecordError(
            String name, double startSoc, double voltageRmseV, double heldOutVoltageRmseV, double temperatureRmseK) {}

    private final List<Path> traces;
    private final List<Path> checkups = new ArrayList<>();
    private @Nullable Path datasheet;
    private @Nullable Path checks;
    private OptionalDouble capacityAh = OptionalDouble.empty();
    private OptionalDouble soc = OptionalDouble.empty();
    private boolean plots;
    private @Nullable CellSource base;

    Fit(RequestContext context, List<Path> traces) {
        super(context);
        this.traces = traces;
    }

    /** Fits aging too, to tables with one row a check-up. */
    public Fit checkups(Path... tables) {
        checkups.addAll(List.of(tables));
        return this;
    }

    /** Takes the traces' true capacities from a table of "cell", "time_s" and "capacity_Ah", instead of finding them. */
    public Fit checks(Path table) {
        checks = table;
        return this;
    }

    /** States the new cell's capacity, for traces that do not run from full to empty. */
    public Fit capacityAh(double capacityAh) {
        this.capacityAh = OptionalDouble.of(Range.of(1e-9, 1e6).check(capacityAh, context.place("capacityAh")));
        return this;
    }

    /** States the state of charge at which every record starts. */
    public Fit soc(double fraction) {
        soc = OptionalDouble.of(Range.FRACTION.check(fraction, context.place("soc")));
        return this;
    }

    @Override
    public Fit select(String... names) {
        return super.select(names);
    }

    /** Makes a rough twin from a YAML file of a datasheet's curves, instead of measurements. */
    public Fit datasheet(Path file) {
        datasheet = file;
        return this;
    }

    /** Also writes a page of plots beside the cell file, as the command does. */
    public Fit withPlots() {
        plots = true;
        return this;
    }

    /** Takes the parts for which there is no data from another cell. */
    public Fit base(String cell) {
        base = CellSource.named(cell, context.place("base"));
        return this;
    }

    /** Takes the parts for which there is no data from the cell in a file. */
    public Fit base(Path cell) {
        base = CellSource.file(cell);
        return this;
    }

    /** Fits the cell, and writes it to this cell file. */
    public Result run(Path out) {
        Details fit = runDetailed(out);
        List<String> warnings = Stream.concat(fit.readingWarnings().stream(), fit.warnings().stream())
                .toList();
        return new Result(out, fit.capacityAh(), fit.errors(), warnings);
    }

    /** As {@link #run}, and returns all that the command reports. */
    public Details runDetailed(Path out) {
        String name = CellFile.nameFor(out);
        Optional<Path> page = plots ? Optional.of(out.resolveSibling(name + ".html")) : Optional.empty();
        List<Path> inputs = Stream.of(
                        traces,
                        checkups,
                        Stream.ofNullable(datasheet).toList(),
                        Stream.ofNullable(checks).toList(),
                        base == null ? List.<Path>of() : base.files())
                .flatMap(List::stream)
                .toList();
        Outputs.claim(out, inputs);
        page.ifPresent(file -> Page.claim(file, inputs));
        if (traces.isEmpty()) {
            refuseReadOptions("check-ups or a datasheet");
            if (checks != null || capacityAh.isPresent() || soc.isPresent()) {
                throw new InputException(
                        context.place("checks") + ", " + context.place("capacityAh") + " or " + context.place("soc"),
                        "these describe measured logs, and none is given",
                        "Name the logs, or leave these out.");
            }
        }
        if (datasheet != null && !(traces.isEmpty() && checkups.isEmpty())) {
            throw new InputException(
                    context.place("datasheet"),
                    "it does not mix with measurements",
                    "Fit it first, then give that cell as " + context.place("base") + ".");
        }
        FitJob job = new FitJob(
                MeasuredLogs.read(traces, readOptions(), checks),
                checkups,
                base == null ? null : base.read(),
                new Stated(capacityAh, soc));
        FitResult fit =
                datasheet == null ? job.run(name, context.workers()) : DatasheetFit.fit(name, datasheet, job.base());
        fit.warnings().forEach(context.progress()::warn);
        Cell cell = fit.cell();
        AtomicFile.write(out, CellFile.text(cell));
        page.ifPresent(file -> FitPage.of(fit).write(file));
        List<RecordError> records =
                fit.plots().records().stream().map(Fit::error).toList();
        return new Details(
                out,
                cell.capacityAh(),
                cell.circuit().pairs().size(),
                Ordered.copy(fit.errors()),
                records.isEmpty() ? Optional.empty() : Optional.of(records),
                List.copyOf(fit.warnings()),
                job.logs().stream().flatMap(log -> log.warnings().stream()).toList(),
                page,
                CellSummary.of(cell.name(), cell));
    }

    private static RecordError error(RecordComparison record) {
        return new RecordError(
                record.name(),
                record.startSoc(),
                record.voltageRmseV(),
                Objects.requireNonNullElse(record.heldOutVoltageRmseV(), Double.NaN),
                Objects.requireNonNullElse(record.temperatureRmseK(), Double.NaN));
    }
}

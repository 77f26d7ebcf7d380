package io.celltwin.study;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.fitting.internal.FitResult;
import io.celltwin.fitting.internal.Fitter;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.Traces;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request to identify a cell from traces, check-up tables or both, as {@code celltwin fit} does. */
public final class Fit {
    /**
     * How good a fitted cell is.
     *
     * @param cell the cell file
     * @param capacityAh the new cell's capacity
     * @param errors by the names of {@code fit --json}, such as "voltage_rmse_V" and "held_out_voltage_rmse_V"
     * @param warnings what was inferred, and what the data could not determine
     */
    public record Result(Path cell, double capacityAh, Map<String, Double> errors, List<String> warnings) {}

    private final Workers workers;
    private final List<Path> traces;
    private final List<Path> checkups = new ArrayList<>();
    private final List<String> selected = new ArrayList<>();
    private @Nullable CellSource base;

    Fit(Workers workers, List<Path> traces) {
        this.workers = workers;
        this.traces = traces;
    }

    /**
     * Fits aging to check-ups too.
     *
     * @param tables with one row a check-up
     * @return this request
     */
    public Fit checkups(Path... tables) {
        checkups.addAll(List.of(tables));
        return this;
    }

    /**
     * Reads only some cells or records of the traces.
     *
     * @param names as {@code celltwin inspect} lists them; they may hold *
     * @return this request
     */
    public Fit select(String... names) {
        selected.addAll(List.of(names));
        return this;
    }

    /**
     * Takes the parts for which there is no data from a built-in cell.
     *
     * @param cell a name that {@code celltwin cells} lists
     * @return this request
     */
    public Fit base(String cell) {
        base = CellSource.builtIn(cell);
        return this;
    }

    /**
     * Takes the parts for which there is no data from the cell in a file.
     *
     * @param cell a cell file
     * @return this request
     */
    public Fit base(Path cell) {
        base = CellSource.file(cell);
        return this;
    }

    /**
     * Fits the cell.
     *
     * @param out the cell file to write
     * @return its errors
     */
    public Result run(Path out) {
        Outputs.claim(
                out,
                Stream.of(traces, checkups, base == null ? List.<Path>of() : base.files())
                        .flatMap(List::stream)
                        .toList());
        Cell baseCell = base == null ? null : base.read();
        List<CellLog> logs =
                traces.isEmpty() ? List.of() : Traces.read(traces, ReadOptions.DEFAULT.selecting(selected));
        FitResult fit = Fitter.fit(CellFile.nameFor(out), logs, checkups, baseCell, workers);
        List<String> warnings = Stream.concat(
                        logs.stream().flatMap(log -> log.warnings().stream()), fit.warnings().stream())
                .toList();
        warnings.forEach(workers.progress()::warn);
        AtomicFile.write(out, CellFile.text(fit.cell()));
        return new Result(out, fit.cell().capacityAh(), Map.copyOf(fit.errors()), warnings);
    }
}

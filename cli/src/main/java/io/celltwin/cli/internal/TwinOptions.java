package io.celltwin.cli.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Cells;
import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.Traces;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code simulate} and {@code estimate} share. */
final class TwinOptions {
    private static final Range PERIOD = new Range(1e-3, 1e9, "Give seconds, 0.001 or more.");

    @Option(
            names = "--cell",
            order = 0,
            required = true,
            paramLabel = "CELL",
            description = "A cell file, or a name that 'cells' lists.")
    private String cell;

    @Option(
            names = "--soc",
            order = 20,
            paramLabel = "FRACTION",
            description = "The SOC at the start (default: that of a file's first voltage, or else 1).")
    private @Nullable Double soc;

    @Option(
            names = "--period",
            order = 30,
            paramLabel = "SECONDS",
            description = "The spacing of the output. A file is first averaged over each period (default: a file's own"
                    + " rows, or else 1).")
    private @Nullable String period;

    @Option(
            names = "--out",
            order = 31,
            paramLabel = "FILE",
            description = "Write every row to a .csv or .parquet file.")
    private @Nullable Path out;

    Cell cell() {
        return Cells.load(cell, "--cell");
    }

    OptionalDouble soc() {
        return soc == null ? OptionalDouble.empty() : OptionalDouble.of(Range.FRACTION.check(soc, "--soc"));
    }

    OptionalDouble periodS() {
        if (period == null) {
            return OptionalDouble.empty();
        }
        OptionalDouble bare = Numbers.parse(period);
        double seconds = bare.isPresent() ? bare.getAsDouble() : Durations.seconds(period, "--period");
        return OptionalDouble.of(PERIOD.check(seconds, "--period"));
    }

    /** For a run over a measured file, whose ambient can only be replaced by a constant. */
    Replay.Settings settings(@Nullable String ambient) {
        if (ambient == null) {
            return new Replay.Settings(soc(), OptionalDouble.empty(), periodS());
        }
        double degC = Numbers.parse(ambient)
                .orElseThrow(() -> new InputException(
                        "--ambient",
                        "'" + ambient + "' is not a number",
                        "With a measured file, give degrees Celsius."));
        return new Replay.Settings(soc(), OptionalDouble.of(Range.CELSIUS.check(degC, "--ambient")), periodS());
    }

    /** The output, checked before any long work, and refused if it would replace the cell or one of these inputs. */
    @Nullable
    Path out(List<Path> inputs, ReadOptions options) {
        if (out == null) {
            return null;
        }
        TableWriter.checkName(out);
        Outputs.claim(out, Cells.files(cell));
        Traces.claim(out, inputs, options);
        return out;
    }
}

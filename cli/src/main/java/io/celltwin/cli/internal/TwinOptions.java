package io.celltwin.cli.internal;

import io.celltwin.study.TwinRequest;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code simulate} and {@code estimate} share. */
final class TwinOptions {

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

    String cell() {
        return cell;
    }

    @Nullable
    Path out() {
        return out;
    }

    <R extends TwinRequest<R>> R applyTo(R request, @Nullable String ambient) {
        Optional.ofNullable(soc).ifPresent(request::soc);
        Optional.ofNullable(period).ifPresent(request::period);
        Optional.ofNullable(ambient).ifPresent(request::ambient);
        return request;
    }

    /** The last line of the answer, if a trace was written. */
    String wrote() {
        return out == null ? "" : "Wrote " + out;
    }
}

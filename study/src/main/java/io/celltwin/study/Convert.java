package io.celltwin.study;

import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.convert.Conversion;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request to write one cell's measurements in the Battery Data Format, as {@code celltwin convert} does. */
public final class Convert extends ReadingRequest<Convert> {
    /** A converted file of {@code records} laid end to end, with warnings of what was inferred or repaired. */
    public record Result(Path out, long rows, int records, List<String> columns, List<String> warnings) {}

    private final Path source;
    private @Nullable Double periodS;

    Convert(RequestContext context, Path source) {
        super(context);
        this.source = source;
    }

    /** Resamples at this period, as a model's replay needs. By default the file's own rows are kept. */
    public Convert periodS(double seconds) {
        periodS = Range.POSITIVE.check(seconds, context.place("periodS"));
        return this;
    }

    /** Writes the measurements to a .csv, .csv.gz or .parquet file. */
    public Result run(Path out) {
        Conversion done = periodS == null
                ? Conversion.run(source, readOptions(), out)
                : Conversion.resample(source, readOptions(), periodS, out);
        done.warnings().forEach(context.progress()::warn);
        return new Result(out, done.rows(), done.records(), List.copyOf(done.columns()), List.copyOf(done.warnings()));
    }
}

package io.celltwin.study;

import io.celltwin.traces.internal.Labels;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of the traces that these jobs write. */
final class TraceFile {
    static final List<String> SIMULATED = List.of(
            Labels.TIME,
            Labels.CURRENT,
            Labels.VOLTAGE,
            Labels.TEMPERATURE,
            Labels.AMBIENT,
            Labels.SOC,
            Labels.CAPACITY_SOH,
            Labels.RESISTANCE_SOH);

    static final List<String> REPLAYED = Stream.concat(
                    SIMULATED.stream(), Stream.of("Measured Voltage / V", "Measured Surface Temperature / degC"))
            .toList();

    private TraceFile() {}

    /** Runs a job with the table for its rows, which is null without a file, and keeps the file if the job succeeds. */
    static <T> T writing(@Nullable Path out, List<String> labels, Function<@Nullable TableWriter, T> job) {
        if (out == null) {
            return job.apply(null);
        }
        try (TableWriter table =
                TableWriter.create(out, labels.stream().map(Column::float64).toList())) {
            T result = job.apply(table);
            table.commit();
            return result;
        }
    }

    /** To the nanosecond, so that three tenths of a second are written as 0.3. */
    static double time(double seconds) {
        return seconds < 1e6 ? Math.rint(seconds * 1e9) / 1e9 : seconds;
    }
}

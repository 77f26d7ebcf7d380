package io.celltwin.study;

import io.celltwin.traces.internal.Labels;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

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

    private TraceFile() {}

    static TableWriter create(Path out, List<String> labels, String... more) {
        return TableWriter.create(
                out,
                Stream.concat(labels.stream(), Stream.of(more))
                        .map(Column::float64)
                        .toList());
    }

    /** To the nanosecond, so that three tenths of a second are written as 0.3. */
    static double time(double seconds) {
        return seconds < 1e6 ? Math.rint(seconds * 1e9) / 1e9 : seconds;
    }
}

package io.celltwin.simulator.internal.job;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.List;
import java.util.OptionalDouble;

/** The checks that a job makes of the records that it is given. */
final class Records {
    private Records() {}

    /** Refuses logs that would give no row. */
    static List<Trace> require(List<CellLog> logs, OptionalDouble periodS) {
        List<Trace> records =
                logs.stream().flatMap(log -> log.records().stream()).toList();
        if (records.isEmpty()) {
            throw new InputException(logs.get(0).name(), "it holds no time series", "Give a log of current over time.");
        }
        double longestS = records.stream()
                .flatMap(record -> record.segments().stream())
                .mapToDouble(Trace::durationS)
                .max()
                .orElseThrow();
        if (longestS < periodS.orElse(0)) {
            throw new InputException(
                    "--period",
                    "it is longer than the longest stretch of the file, " + Durations.text(longestS),
                    "Give a shorter one.");
        }
        return records;
    }
}

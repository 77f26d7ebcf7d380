package io.celltwin.study.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.fitting.internal.FitResult;
import io.celltwin.fitting.internal.Fitter;
import io.celltwin.study.internal.data.Fingerprints;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fit to measurements, for a request and for a study alike. */
public record FitJob(
        List<CellLog> logs, List<Path> checkups, @Nullable Cell base) {
    public static FitJob read(List<Path> traces, ReadOptions options, List<Path> checkups, @Nullable Cell base) {
        return new FitJob(MeasuredLogs.read(traces, options), checkups, base);
    }

    public FitResult run(String name, Workers workers) {
        return Fitter.fit(name, logs, checkups, base, workers);
    }

    /** A hash of all that the fit depends on. */
    String fingerprint() {
        return Fingerprints.of(
                Fingerprints.ofCells(logs),
                checkups.stream()
                        .map(table -> table.getFileName() + Checksums.of(table))
                        .toList(),
                base == null ? "" : CellFile.text(base));
    }
}

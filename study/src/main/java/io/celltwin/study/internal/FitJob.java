package io.celltwin.study.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.fitting.internal.FitResult;
import io.celltwin.fitting.internal.Fitter;
import io.celltwin.fitting.internal.circuit.Stated;
import io.celltwin.study.internal.data.Fingerprints;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fit to measurements, for a request and for a study alike. */
public record FitJob(
        List<CellLog> logs, List<Path> checkups, @Nullable Cell base, Stated stated) {
    public FitResult run(String name, Workers workers) {
        return Fitter.fit(name, logs, checkups, base, stated, workers);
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

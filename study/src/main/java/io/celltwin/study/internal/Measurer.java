package io.celltwin.study.internal;

import io.celltwin.mcu.internal.choice.ModelSelection;
import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Exploration;
import io.celltwin.ml.internal.table.IntegerTable;
import io.celltwin.study.internal.data.Fingerprints;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.CacheFile;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Workers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The measure stage: builds and emulates the models that a reader would compare, unless that is already done. */
record Measurer(ModelSelection selection, Results results, Workers workers) {
    /** By candidate. */
    Map<String, Measurement> measure() {
        List<Candidate> candidates = candidates();
        List<Candidate> missing = candidates.stream()
                .filter(candidate -> cache(candidate).read().isEmpty())
                .toList();
        List<Measurement> fresh = missing.isEmpty() ? List.of() : workers.map("Measuring firmware", missing, this::run);

        Map<String, Measurement> byName = new LinkedHashMap<>();
        for (Candidate candidate : candidates) {
            int index = missing.indexOf(candidate);
            byName.put(candidate.name(), index < 0 ? cache(candidate).read().orElseThrow() : fresh.get(index));
        }
        if (selection.export().target().board() == null) {
            workers.progress()
                    .warn("The C was only checked: costs are measured when 'export.target' is a microcontroller.");
        }
        return byName;
    }

    /** The chosen model, and those on the fronts or set side by side that a chip could hold. */
    private List<Candidate> candidates() {
        Exploration exploration = selection.exploration();
        List<Candidate> front = exploration.front();
        return exploration.kept().stream()
                .filter(candidate -> candidate.equals(selection.best())
                        || (candidate.bytes() <= IntegerTable.MOST_BYTES
                                && (front.contains(candidate)
                                        || exploration.compared().containsValue(candidate.name()))))
                .toList();
    }

    private Measurement run(Candidate candidate) {
        Model model = results.models().model(candidate);
        Measurement measurement = Firmwares.of(model, selection.export()).measure(new Workers(1, Progress.SILENT));
        if (measurement.bitExact()) {
            cache(candidate).write(measurement);
        } else {
            workers.progress()
                    .warn("The C of " + candidate.name() + " is NOT equal to Java, so do not ship it: "
                            + String.join("; ", measurement.mismatches()));
        }
        return measurement;
    }

    private CacheFile<Measurement> cache(Candidate candidate) {
        ExportOptions options = selection.export();
        String key = Fingerprints.of(
                Checksums.of(results.models().modelFile(candidate.name())),
                options.target().key(),
                options.trees(),
                options.xpulp(),
                options.clockMhz() + " MHz",
                options.picojoulesPerCycle() + " pJ");
        return new CacheFile<>(results.measurements().resolve(candidate.name() + ".json"), key, Measurement.class);
    }
}

package io.celltwin.study.internal;

import io.celltwin.mcu.internal.ExportOptions;
import io.celltwin.mcu.internal.Firmware;
import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Exploration;
import io.celltwin.ml.internal.table.IntegerTable;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The measure stage: builds and emulates the models that a reader would compare, unless that is already done. */
record Measurer(Outcome outcome, Workers workers) {
    private static final int FORMAT = 1;

    /** What is kept of one candidate's measurement. */
    record Kept(int format, String fingerprint, Measurement measurement) {}

    /** By candidate. */
    Map<String, Measurement> measure() {
        List<Candidate> candidates = candidates();
        List<Candidate> missing = candidates.stream()
                .filter(candidate -> kept(candidate).isEmpty())
                .toList();
        List<Measurement> fresh = missing.isEmpty() ? List.of() : workers.map("Measuring firmware", missing, this::run);

        Map<String, Measurement> byName = new LinkedHashMap<>();
        for (Candidate candidate : candidates) {
            int index = missing.indexOf(candidate);
            byName.put(candidate.name(), index < 0 ? kept(candidate).orElseThrow() : fresh.get(index));
        }
        if (outcome.export().target().board() == null) {
            workers.progress()
                    .warn("The C was only checked: costs are measured when 'export.target' is a microcontroller.");
        }
        return byName;
    }

    /** The chosen model, and those on the fronts or set side by side that a chip could hold. */
    private List<Candidate> candidates() {
        Exploration exploration = outcome.exploration();
        List<Candidate> front = exploration.front();
        return exploration.kept().stream()
                .filter(candidate -> candidate.equals(outcome.best())
                        || (candidate.bytes() <= IntegerTable.MOST_BYTES
                                && (front.contains(candidate)
                                        || exploration.lineup().containsValue(candidate.name()))))
                .toList();
    }

    private Measurement run(Candidate candidate) {
        Model model = outcome.results().models().model(candidate);
        Measurement measurement = new Firmware(model, outcome.export()).measure(new Workers(1, Progress.SILENT));
        if (measurement.bitExact()) {
            AtomicFile.write(file(candidate), Json.text(new Kept(FORMAT, fingerprint(), measurement)));
        } else {
            workers.progress()
                    .warn("The C of " + candidate.name() + " is NOT equal to Java, so do not ship it: "
                            + String.join("; ", measurement.mismatches()));
        }
        return measurement;
    }

    private Optional<Measurement> kept(Candidate candidate) {
        return Json.readIfIntact(file(candidate), Kept.class)
                .filter(kept -> kept.format() == FORMAT && fingerprint().equals(kept.fingerprint()))
                .map(Kept::measurement);
    }

    private Path file(Candidate candidate) {
        return outcome.results().measurements().resolve(candidate.name() + ".json");
    }

    private String fingerprint() {
        ExportOptions options = outcome.export();
        return Fingerprints.of(
                outcome.exploration().fingerprint(),
                options.target().key(),
                options.trees(),
                options.xpulp(),
                options.clockMhz() + " MHz",
                options.picojoulesPerCycle() + " pJ");
    }
}

package io.celltwin.datagen.internal.dataset;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.RunPlan;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Folders;
import io.celltwin.traces.internal.table.TableWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins parts into a dataset, and takes a dataset apart again so that it can grow. Neither holds a run in memory. */
record DatasetAssembly(DatasetSpec spec, DatasetLayout layout, Progress progress) {
    private static final int FAILURES_SHOWN = 5;

    /** The parts stay until the manifest is in place, so that a kill at any moment loses nothing. */
    Manifest join() {
        Coverage coverage = new Coverage(spec);
        Map<String, String> traceChecksums = new LinkedHashMap<>();
        try (Progress.Task task = progress.start("Writing the dataset", spec.runs());
                TableWriter windows =
                        DatasetColumn.createTable(layout.file(DatasetLayout.WINDOWS), WindowTable.fields(spec));
                TableWriter runs = DatasetColumn.createTable(layout.file(DatasetLayout.RUNS), RunTable.fields(spec));
                TableWriter events = spec.hasEvents()
                        ? DatasetColumn.createTable(layout.file(DatasetLayout.EVENTS), EventTable.fields(spec))
                        : null) {
            for (int run = 0; run < spec.runs(); run++) {
                RunRecord outcome = copy(run, windows, events, coverage);
                RunPlan plan = spec.plan(run);
                RunTable.append(spec, plan, outcome, runs);
                coverage.add(plan, outcome);
                if (outcome.failed()) {
                    reportFailure(run, outcome, coverage.failedRuns());
                } else if (spec.traces().includes(run)) {
                    traceChecksums.put(DatasetLayout.traceName(run, spec.traces()), outcome.traceSha256());
                }
                task.advance(1);
            }
            Folders.delete(layout.file(DatasetLayout.MANIFEST));
            windows.commit();
            runs.commit();
            if (events != null) {
                events.commit();
            }
        }
        AtomicFile.write(layout.file(DatasetLayout.CARD), DatasetCard.text(spec, coverage, cardWarnings(coverage)));
        Manifest manifest = Manifest.of(spec, layout, coverage, traceChecksums);
        manifest.write(layout.file(DatasetLayout.MANIFEST));
        layout.removeParts();
        coverage.warnings().forEach(progress::warn);
        return manifest;
    }

    /** Writes a part for each run of a finished dataset, except those that failed or have lost their trace. */
    void takeApart(Manifest manifest) {
        List<RunRecord> outcomes = RunTable.read(
                layout.file(DatasetLayout.RUNS), run -> manifest.checksum(DatasetLayout.traceName(run, spec.traces())));
        try (WindowTable.Reader table = new WindowTable.Reader(spec, layout.file(DatasetLayout.WINDOWS));
                EventTable.Reader events =
                        spec.hasEvents() ? new EventTable.Reader(layout.file(DatasetLayout.EVENTS)) : null) {
            for (int run = 0; run < outcomes.size(); run++) {
                RunRecord outcome = outcomes.get(run);
                boolean lostTrace = spec.traces().includes(run)
                        && !manifest.hasSize(layout, DatasetLayout.traceName(run, spec.traces()));
                try (PartFile part = new PartFile(layout.part(run))) {
                    table.readRun(outcome.windows(), part::add);
                    if (events != null) {
                        events.readRun(run, part::addEvent);
                    }
                    if (!outcome.failed() && !lostTrace) {
                        part.commit(outcome);
                    }
                }
            }
        }
    }

    private RunRecord copy(int run, TableWriter windows, @Nullable TableWriter events, Coverage coverage) {
        return PartFile.read(
                        layout.part(run),
                        WindowTable.appender(spec, run, windows).andThen(coverage::add),
                        events == null
                                ? event -> {}
                                : EventTable.appender(spec, run, events).andThen(coverage::addEvent))
                .orElseThrow(() -> new InputException(
                        layout.part(run).toString(),
                        "this run's part is missing or damaged",
                        "Run the same command again to make it anew."));
    }

    private void reportFailure(int run, RunRecord outcome, int failures) {
        if (failures == spec.runs()) {
            layout.removeParts();
            throw new InputException("design", "every run failed", "The last one said: " + outcome.error());
        } else if (failures <= FAILURES_SHOWN) {
            progress.warn("Run " + run + " failed: " + outcome.error());
        }
    }

    /** The card is what gets published, so it repeats what the console says of the data. */
    private List<String> cardWarnings(Coverage coverage) {
        List<String> warnings =
                new ArrayList<>(Extrapolation.warnings(spec.cell(), Extrapolation.ranges(coverage, spec.counts())));
        warnings.addAll(coverage.warnings());
        if (coverage.failedRuns() > 0) {
            warnings.add(coverage.failedRuns() + " of " + spec.runs() + " runs failed and have no windows.");
        }
        if (spec.cell().aging() == null) {
            warnings.add("The cell has no aging law, so its true SOH never falls.");
        }
        return warnings;
    }
}

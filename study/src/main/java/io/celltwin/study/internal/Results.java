package io.celltwin.study.internal;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.ml.internal.search.ModelFolder;
import io.celltwin.support.internal.Numbers;
import java.nio.file.Path;

/** Where a study leaves its files. */
public record Results(Path folder) {
    public Path report() {
        return folder.resolve("report.html");
    }

    public Path summary() {
        return folder.resolve("summary.json");
    }

    public Path cell() {
        return folder.resolve("cell.yaml");
    }

    public Path dataset() {
        return folder.resolve("dataset");
    }

    public ModelFolder models() {
        return new ModelFolder(folder.resolve("models"));
    }

    public Path firmware() {
        return folder.resolve("firmware");
    }

    /** Keeps the study's own fit of its twin. */
    Path fit() {
        return folder.resolve(".fit");
    }

    /** Keeps what was measured of each candidate's firmware. */
    Path measurements() {
        return folder.resolve(".measured");
    }

    /** The same runs at another sampling period or window length, for a search that has those as axes. */
    Path otherDataset(DatasetSpec spec) {
        return folder.resolve("dataset-" + Numbers.text(spec.periodS()) + "s-x" + spec.windowSamples());
    }
}

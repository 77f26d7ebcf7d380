package io.celltwin.study.internal.data;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.cell.internal.Cell;
import io.celltwin.datagen.internal.dataset.Dataset;
import io.celltwin.ml.internal.target.Labelling;
import io.celltwin.ml.internal.target.SequenceSpec;
import io.celltwin.ml.internal.target.Targets;
import io.celltwin.ml.internal.target.Task;
import io.celltwin.ml.internal.target.TrackerTarget;
import io.celltwin.ml.internal.target.UserTable;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.table.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a study's data are drawn from. The kind of task is settled here, and no later stage asks for it.
 *
 * @param locate finds the measured file or folder that a value names
 * @param datasets generates the dataset of each variant of the study, unless it is there already
 */
public record StudyInputs(
        Node root,
        int seed,
        Function<Node, Path> locate,
        Supplier<Cell> twin,
        Function<List<Node>, List<Dataset>> datasets,
        Workers workers) {
    /** The keys of {@code explore} that belong to the data rather than to the search. */
    public List<String> exploreKeys() {
        return root.find("table").isEmpty() && !readsSequences() && !tracks() ? WindowData.EXPLORE_KEYS : List.of();
    }

    /** Every key is read before any long work starts, so that a mistake costs nothing. */
    public List<TrainingData> load() {
        if (root.find("table").isPresent()) {
            return List.of(table());
        } else if (tracks()) {
            return List.of(TrackerData.load(this));
        }
        return readsSequences()
                ? List.of(new SequenceData(this, SequenceSpec.read(root.get("task")), measured()).load())
                : new WindowData(this).load();
    }

    MeasuredCells measured() {
        return new MeasuredCells(root.section("measured"), locate, workers.progress());
    }

    private boolean tracks() {
        return Targets.key(root.section("task")).equals(TrackerTarget.ESTIMAND.key());
    }

    private boolean readsSequences() {
        return Targets.ofSequence(Targets.key(root.section("task")), Labelling.NONE)
                .isPresent();
    }

    private TrainingData table() {
        Node section = root.get("table").allow("file", "label", "features", "group");
        Path file = locate.apply(section.get("file"));
        Table table = Table.read(file);
        Task task = UserTable.task(table, section, root.section("split"), seed, workers.progress());
        String sha256 = Checksums.of(file);
        JsonNode provenance = Json.object()
                .put("table", String.valueOf(file.getFileName()))
                .put("sha256", sha256)
                .put("label", section.get("label").text());
        String rows = Numbers.format("%,d rows of %s", table.rows(), file.getFileName());
        return new TrainingData(
                task,
                new TrainingData.Account(sha256, provenance, rows, "the table's test rows", table.rows()),
                Optional.empty());
    }
}

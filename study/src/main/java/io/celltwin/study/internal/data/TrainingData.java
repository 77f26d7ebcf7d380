package io.celltwin.study.internal.data;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.datagen.internal.dataset.Dataset;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.Search;
import io.celltwin.ml.internal.target.Task;
import io.celltwin.traces.internal.CellLog;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A task with the account of where its data came from. A study has one for each way to sample that its search tries.
 *
 * @param dataset absent when the study simulates nothing
 * @param heldOut measured cells that play no part in the task's splits, on which the chosen model is also scored
 * @param experiments further comparisons with the settings of the search's most accurate candidate
 */
public record TrainingData(
        Task task,
        Account account,
        Optional<Dataset> dataset,
        List<CellLog> heldOut,
        BiFunction<Search, Candidate, List<Comparison>> experiments) {
    /**
     * What is said of the data.
     *
     * @param fingerprint changes whenever the data do
     * @param provenance what a model's file records of them
     * @param trainedOn such as "9,000 windows of 60 simulated runs"
     * @param testedOn such as "the simulated test runs"
     */
    public record Account(String fingerprint, JsonNode provenance, String trainedOn, String testedOn, int windows) {}

    static final String SIMULATED_TEST = "the simulated test runs";

    TrainingData(Task task, Account account, Optional<Dataset> dataset) {
        this(task, account, dataset, List.of(), (search, best) -> List.of());
    }

    /** The one of these that a model was trained on. */
    public static TrainingData of(Model model, List<TrainingData> all) {
        return all.stream()
                .filter(each ->
                        each.task.extractor().narrowedTo(model.features()).equals(model.extractor()))
                .findFirst()
                .orElseThrow();
    }
}

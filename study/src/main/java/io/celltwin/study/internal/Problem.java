package io.celltwin.study.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.Search;
import io.celltwin.ml.internal.task.Task;
import java.util.List;

/** A study's task with its data at hand. {@link Problems} picks the kind; every later stage is the same for all. */
public interface Problem {
    /** Changes whenever the data does. */
    String fingerprint();

    /** What a model records about its training data. */
    JsonNode provenance(Model model);

    /** One task for each way to pose the problem that the search should try. This is only asked for when it runs. */
    List<? extends Task> tasks();

    /** Further experiments with the settings of the search's most accurate candidate. */
    default List<Comparison> compare(Search search, Candidate best) {
        return List.of();
    }

    /** The data in a few words, such as "9,000 windows of 60 simulated runs". */
    String describe(Model chosen);

    /** What the test scores were taken on, such as "the simulated test runs". */
    String testData();

    /** Further findings about the chosen model, a line each. */
    default List<String> remarks(Model chosen) {
        return List.of();
    }

    /** Adds the size of the data, and whatever else is known of the chosen model, to {@code summary.json}. */
    void summarise(Model chosen, ObjectNode summary);
}

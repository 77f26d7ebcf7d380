package io.celltwin.study;

import io.celltwin.datagen.internal.dataset.Generation;
import io.celltwin.study.internal.Pipeline;
import io.celltwin.study.internal.StudyOutcome;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A request to run a study's stages, as {@code celltwin generate}, {@code explore} and {@code run} do. Each skips the
 * work that its folder already holds, and resumes work that was interrupted.
 */
public final class Study {
    /**
     * A generated dataset.
     *
     * @param folder holds windows.parquet, runs.csv and manifest.json
     * @param runs the design's runs, failed ones included
     * @param failedRuns those that have no windows; runs.csv says why
     * @param windows the rows of windows.parquet
     */
    public record Dataset(Path folder, int runs, int failedRuns, long windows) {}

    /**
     * The model that a search chose.
     *
     * @param model its file
     * @param family its key under {@code explore}, such as "gbt"
     * @param test its scores on the test data, by the names of summary.json, such as "drift_points" and "r2"
     * @param baselines the same scores for each trivial baseline, such as "constant"
     * @param cost as estimated for the study's target
     * @param candidates how many models were tried
     */
    public record Result(
            Path model,
            String family,
            Map<String, Double> test,
            Map<String, Map<String, Double>> baselines,
            Cost cost,
            int candidates) {}

    private final Workers workers;
    private final Path file;
    private final List<String> overrides = new ArrayList<>();
    private @Nullable Path data;
    private boolean overwrite;

    Study(Workers workers, Path file) {
        this.workers = workers;
        this.file = file;
    }

    /**
     * Replaces one key of the study, whole.
     *
     * @param key such as "design.runs"
     * @param yaml its value, such as "200" or "{from: 10, to: 40}"
     * @return this request
     */
    public Study set(String key, String yaml) {
        overrides.add(key + "=" + yaml);
        return this;
    }

    /**
     * Simulates the cell in a file instead of the study's own.
     *
     * @param cell a cell file
     * @return this request
     */
    public Study cell(Path cell) {
        return set("cell", "'" + cell.toAbsolutePath().toString().replace("'", "''") + "'");
    }

    /**
     * Says where the study's measured files are.
     *
     * @param folder by default the study's own
     * @return this request
     */
    public Study data(Path folder) {
        data = folder;
        return this;
    }

    /**
     * Allows a dataset that was generated from other keys to be replaced.
     *
     * @return this request
     */
    public Study overwrite() {
        overwrite = true;
        return this;
    }

    /**
     * Simulates the study's runs.
     *
     * @param out the folder that gets dataset/ and cell.yaml
     * @return what the dataset holds
     */
    public Dataset generate(Path out) {
        Pipeline pipeline = pipeline(out);
        Generation made = pipeline.generate(null);
        return new Dataset(pipeline.results().dataset(), made.runs(), made.failedRuns(), made.windows());
    }

    /**
     * Trains the study's models and chooses one, generating first if need be.
     *
     * @param out the folder that also gets models/
     * @return the chosen model
     */
    public Result explore(Path out) {
        return result(pipeline(out).explore());
    }

    /**
     * Runs every stage.
     *
     * @param out the folder that also gets firmware/, summary.json and report.html
     * @return the chosen model
     */
    public Result run(Path out) {
        return result(pipeline(out).run());
    }

    private Pipeline pipeline(Path out) {
        return new Pipeline(io.celltwin.study.internal.StudyFile.read(file, overrides, data), out, overwrite, workers);
    }

    private static Result result(StudyOutcome outcome) {
        return new Result(
                outcome.results().models().best(),
                outcome.best().family(),
                Map.copyOf(outcome.exploration().testScores(outcome.best())),
                outcome.exploration().baselines().entrySet().stream()
                        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, each -> Map.copyOf(each.getValue()))),
                Cost.of(outcome.chosen().cost()),
                outcome.exploration().candidates().size());
    }
}

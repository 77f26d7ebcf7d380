package io.celltwin.study;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.dataset.Generation;
import io.celltwin.datagen.internal.dataset.GenerationEstimate;
import io.celltwin.mcu.internal.choice.ModelSelection;
import io.celltwin.study.internal.Pipeline;
import io.celltwin.study.internal.Results;
import io.celltwin.study.internal.StudyFile;
import io.celltwin.study.internal.StudyOutcome;
import io.celltwin.study.internal.Summary;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

    /**
     * A generated dataset, and the work that it took.
     *
     * @param dataset its folder
     * @param fingerprint a hash of all that its rows depend on
     * @param runs the design's runs, failed ones included
     * @param simulatedRuns those that were not there already
     * @param failedRuns those that have no windows
     * @param windows the rows of windows.parquet
     * @param steps the samples of all runs
     * @param seconds how long this call took
     */
    public record DatasetDetails(
            Path dataset,
            String fingerprint,
            int runs,
            int simulatedRuns,
            int failedRuns,
            long windows,
            long steps,
            double seconds) {}

    /**
     * What generating would come to on this machine, judged by trying some runs.
     *
     * @param runs the design's runs
     * @param steps their samples
     * @param windows the rows of windows.parquet
     * @param seconds the time to generate them
     * @param bytes on disk
     * @param dryRun true, which tells this JSON from a dataset's
     * @param plan the first 10,000 runs
     */
    public record Plan(
            int runs, long steps, long windows, double seconds, long bytes, boolean dryRun, List<PlannedRun> plan) {}

    /**
     * One run of a design.
     *
     * @param run its number
     * @param split "train", "validation" or "test"
     * @param kind of its profile
     * @param values the numbers and names that were drawn for it
     */
    public record PlannedRun(int run, String split, String kind, Map<String, Object> values) {}

    /**
     * All that a study found.
     *
     * @param best the chosen model
     * @param models the folder of the models
     * @param firmware the folder of C that {@link #run} writes
     * @param report the page that {@link #run} writes
     * @param summary a few lines for people
     * @param summaryJson the text of summary.json
     */
    public record Details(Result best, Path models, Path firmware, Path report, String summary, String summaryJson) {}

    private static final int MAX_PLANNED_RUNS = 10_000;

    private final Workers workers;
    private final Path file;
    private final List<String> overrides = new ArrayList<>();
    private @Nullable Path data;
    private @Nullable String sparkMaster;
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
     * Has {@link #generate} run on Spark, which must be on the class path.
     *
     * @param master such as "local[2]" or "spark://host:7077"
     * @return this request
     */
    public Study spark(String master) {
        sparkMaster = master;
        return this;
    }

    /**
     * Lists the runs and estimates time and disk, generating nothing.
     *
     * @param out as for {@link #generate}, or null for out/ and the study's name
     * @return the dry run
     */
    public Plan plan(@Nullable Path out) {
        DatasetSpec spec = pipeline(out).datasetSpec();
        GenerationEstimate all = GenerationEstimate.of(spec, workers);
        List<PlannedRun> runs = IntStream.range(0, Math.min(spec.runs(), MAX_PLANNED_RUNS))
                .mapToObj(spec::plan)
                .map(run -> new PlannedRun(run.index(), Names.of(run.split()), run.kind(), Ordered.copy(run.values())))
                .toList();
        return new Plan(all.runs(), all.steps(), all.windows(), all.seconds(), all.bytes(), true, runs);
    }

    /**
     * Simulates the study's runs.
     *
     * @param out the folder that gets dataset/ and cell.yaml
     * @return what the dataset holds
     */
    public Dataset generate(Path out) {
        DatasetDetails made = generateDetailed(out);
        return new Dataset(made.dataset(), made.runs(), made.failedRuns(), made.windows());
    }

    /**
     * Simulates the study's runs, and also reports the work.
     *
     * @param out as for {@link #generate}, or null for out/ and the study's name
     * @return all that the command reports
     */
    public DatasetDetails generateDetailed(@Nullable Path out) {
        Pipeline pipeline = pipeline(out);
        Generation made = pipeline.generate(sparkMaster);
        return new DatasetDetails(
                pipeline.results().dataset(),
                made.fingerprint(),
                made.runs(),
                made.simulatedRuns(),
                made.failedRuns(),
                made.windows(),
                made.steps(),
                made.seconds());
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
     * Explores, and also summarises the search.
     *
     * @param out as for {@link #explore}, or null for out/ and the study's name
     * @return all that the command reports
     */
    public Details exploreDetailed(@Nullable Path out) {
        return details(pipeline(out).explore());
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

    /**
     * Runs every stage, and also summarises the study.
     *
     * @param out as for {@link #run}, or null for out/ and the study's name
     * @return all that the command reports
     */
    public Details runDetailed(@Nullable Path out) {
        return details(pipeline(out).run());
    }

    private Pipeline pipeline(@Nullable Path out) {
        StudyFile study = StudyFile.read(file, overrides, data);
        return new Pipeline(study, out == null ? study.defaultOut() : out, overwrite, workers);
    }

    private static Details details(StudyOutcome outcome) {
        Results files = outcome.results();
        return new Details(
                result(outcome),
                files.models().path(),
                files.firmware(),
                files.report(),
                Summary.text(outcome),
                Json.text(Summary.json(outcome)));
    }

    private static Result result(StudyOutcome outcome) {
        ModelSelection selection = outcome.selection();
        Map<String, Map<String, Double>> baselines = new LinkedHashMap<>();
        selection.exploration().baselines().forEach((name, scores) -> baselines.put(name, scores.byKey()));
        return new Result(
                outcome.results().models().best(),
                selection.best().family(),
                Map.copyOf(selection.exploration().testScores(selection.best()).byKey()),
                Ordered.deepCopy(baselines),
                Cost.of(selection.estimate(selection.best())),
                selection.exploration().candidates().size());
    }
}

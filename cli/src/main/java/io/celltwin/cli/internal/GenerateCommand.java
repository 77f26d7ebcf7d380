package io.celltwin.cli.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.RunPlan;
import io.celltwin.datagen.internal.dataset.Generation;
import io.celltwin.datagen.internal.dataset.GenerationEstimate;
import io.celltwin.study.internal.Pipeline;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = {
            "Simulate a study's runs and write them as a labelled dataset.",
            "The same command resumes after an interruption. STUDY may also be a dataset's manifest.json."
        },
        footer = {"%nExample:", "  celltwin generate study.yaml --out results --set design.runs=500"})
final class GenerateCommand extends Action {
    private static final int MOST_LISTED_RUNS = 10_000;

    @Mixin
    private StudyOptions options;

    @Option(
            names = "--dry-run",
            order = 10,
            description = "List the runs and estimate time and disk, generating nothing.")
    private boolean dryRun;

    @Option(
            names = "--spark",
            order = 11,
            paramLabel = "MASTER",
            defaultValue = "${sys:spark.master}",
            description = "Run on Spark, such as local[2] or spark://host:7077 (default: spark-submit's --master).")
    private @Nullable String sparkMaster;

    @Override
    Answer execute(Workers workers) {
        Pipeline pipeline = options.pipeline(workers);
        if (dryRun) {
            DatasetSpec spec = pipeline.datasetSpec();
            return plan(spec, GenerationEstimate.of(spec, workers));
        }
        return result(pipeline.generate(sparkMaster), pipeline.results().dataset());
    }

    private static Answer result(Generation generation, Path folder) {
        ObjectNode json = (ObjectNode) Json.tree(generation);
        String work = generation.simulatedRuns() == 0
                ? "Every run was there already."
                : Numbers.format(
                        "Simulated %,d of them in %s.",
                        generation.simulatedRuns(), Durations.text(generation.seconds()));
        String text = Numbers.format(
                "%s holds %s (%,d steps) from %s. %s%nStart with %s.",
                folder,
                Numbers.count(generation.windows(), "window"),
                generation.steps(),
                Numbers.count(generation.runs(), "run"),
                work,
                folder.resolve("README.md"));
        return new Answer(json.put("dataset", folder.toString()), text);
    }

    private static Answer plan(DatasetSpec spec, GenerationEstimate forecast) {
        ObjectNode json = (ObjectNode) Json.tree(forecast);
        ArrayNode runs = json.put("dry_run", true).putArray("plan");
        StringBuilder text = new StringBuilder();
        int listed = Math.min(spec.runs(), MOST_LISTED_RUNS);
        for (int run = 0; run < listed; run++) {
            RunPlan plan = spec.plan(run);
            runs.addObject()
                    .put("run", run)
                    .put("split", Names.of(plan.split()))
                    .put("kind", plan.kind())
                    .set("values", Json.tree(plan.values()));
            text.append(
                    Numbers.format("%6d  %-10s  %-11s  %s%n", run, Names.of(plan.split()), plan.kind(), values(plan)));
        }
        if (listed < spec.runs()) {
            text.append(Numbers.format("Only the first %,d runs are listed.%n", listed));
        }
        text.append(Numbers.format(
                "%n%s: about %,d steps and %s, %s on this machine and %s MB on disk.",
                Numbers.count(forecast.runs(), "run"),
                forecast.steps(),
                Numbers.count(forecast.windows(), "window"),
                Durations.text(Numbers.round(forecast.seconds(), 2)),
                Numbers.text(forecast.bytes() / 1e6, 2)));
        return new Answer(json, text.toString());
    }

    private static String values(RunPlan plan) {
        return plan.values().entrySet().stream()
                .map(value -> value.getKey() + "="
                        + (value.getValue() instanceof Double number ? Numbers.text(number, 4) : value.getValue()))
                .collect(Collectors.joining(" "));
    }
}

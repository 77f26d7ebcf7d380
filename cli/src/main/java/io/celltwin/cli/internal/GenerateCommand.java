package io.celltwin.cli.internal;

import static io.celltwin.cli.internal.ConsoleText.count;
import static io.celltwin.cli.internal.ConsoleText.format;
import static io.celltwin.study.Notation.duration;
import static io.celltwin.study.Notation.number;

import io.celltwin.study.Celltwin;
import io.celltwin.study.Study;
import java.util.Optional;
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
    Answer execute(Celltwin celltwin) {
        Study study = options.request(celltwin);
        Optional.ofNullable(sparkMaster).ifPresent(study::spark);
        return dryRun ? answer(study.plan(options.out())) : answer(study.generateDetailed(options.out()));
    }

    private static Answer answer(Study.DatasetDetails made) {
        String work = made.simulatedRuns() == 0
                ? "Every run was there already."
                : format("Simulated %,d of them in %s.", made.simulatedRuns(), duration(made.seconds()));
        String size = format(
                "%s (%,d steps) from %s", count(made.windows(), "window"), made.steps(), count(made.runs(), "run"));
        return new Answer(
                made,
                format(
                        "%s holds %s. %s%nStart with %s.",
                        made.dataset(), size, work, made.dataset().resolve("README.md")));
    }

    private static Answer answer(Study.Plan plan) {
        StringBuilder text = new StringBuilder();
        for (Study.PlannedRun run : plan.plan()) {
            text.append(format("%6d  %-10s  %-11s  %s%n", run.run(), run.split(), run.kind(), values(run)));
        }
        if (plan.plan().size() < plan.runs()) {
            text.append(
                    format("Only the first %,d runs are listed.%n", plan.plan().size()));
        }
        text.append(format(
                "%n%s: about %,d steps and %s, %s on this machine and %s MB on disk.",
                count(plan.runs(), "run"),
                plan.steps(),
                count(plan.windows(), "window"),
                duration(Double.parseDouble(number(plan.seconds(), 2))),
                number(plan.bytes() / 1e6, 2)));
        return new Answer(plan, text.toString());
    }

    private static String values(Study.PlannedRun run) {
        return run.values().entrySet().stream()
                .map(value -> value.getKey() + "="
                        + (value.getValue() instanceof Double drawn ? number(drawn, 4) : value.getValue()))
                .collect(Collectors.joining(" "));
    }
}

package io.celltwin.cli.internal;

import static io.celltwin.cli.internal.ConsoleText.count;
import static io.celltwin.cli.internal.ConsoleText.format;

import io.celltwin.study.Celltwin;
import io.celltwin.study.Evaluation;
import io.celltwin.support.InputException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Score a model on measured cells, or a cell's aging law on check-ups.",
        footer = {
            "%nExamples:",
            "  celltwin evaluate out/nasa/models/best.json nasa --select B0018",
            "  celltwin evaluate lg-m50 --checkups storage.csv"
        })
final class EvaluateCommand extends Action {
    @Parameters(
            index = "0",
            paramLabel = "MODEL|CELL",
            description = "A model file; with --checkups, a cell's file or name.")
    private String subject;

    @Parameters(index = "1", arity = "0..1", paramLabel = "DATA", description = "A file or folder of measured cells.")
    private @Nullable Path data;

    @Option(names = "--checkups", order = 1, paramLabel = "CSV", description = "A table of check-ups.")
    private @Nullable Path checkups;

    @Option(
            names = "--checks",
            order = 2,
            paramLabel = "CSV",
            description = "The logs' true capacities, instead of those found in them.")
    private @Nullable Path checks;

    @Mixin
    private ReadingOptions reading;

    @Override
    Answer execute(Celltwin celltwin) {
        Evaluation request = reading.applyTo(celltwin.evaluate());
        Optional.ofNullable(checks).ifPresent(request::checks);
        if (data != null && checkups == null) {
            Evaluation.ModelResult scores = request.model(Path.of(subject), data);
            return new Answer(
                    scores,
                    scores.cells().stream().map(Evaluation.CellError::summary).collect(Collectors.joining("\n")));
        } else if (data == null && checkups != null) {
            Evaluation.AgingResult score = request.aging(subject, checkups);
            return new Answer(
                    score,
                    format(
                            "Capacity RMSE %.2f points over %s (no aging %.2f)",
                            score.capacityRmsePoints(),
                            count(score.conditions(), "condition"),
                            score.baselines().getOrDefault("no_aging", Double.NaN)));
        }
        throw new InputException(
                "evaluate",
                "it needs either DATA or --checkups",
                "Write 'evaluate MODEL DATA' or 'evaluate CELL --checkups CSV'.");
    }
}

package io.celltwin.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.cell.internal.Cells;
import io.celltwin.fitting.internal.FitResult;
import io.celltwin.fitting.internal.aging.CheckupScore;
import io.celltwin.ml.internal.apply.Score;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.List;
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

    @Mixin
    private ReadingOptions reading;

    @Override
    Answer execute(Workers workers) {
        if (data != null && checkups == null) {
            return scoreModel(data, workers);
        } else if (data == null && checkups != null) {
            return scoreAging(checkups);
        }
        throw new InputException(
                "evaluate",
                "it needs either DATA or --checkups",
                "Write 'evaluate MODEL DATA' or 'evaluate CELL --checkups CSV'.");
    }

    private Answer scoreAging(Path table) {
        reading.refuseFor("check-ups");
        CheckupScore score = CheckupScore.read(Cells.load(subject, "CELL"), List.of(table));
        ObjectNode json = Json.object().put(FitResult.CAPACITY, score.capacityRmsePoints());
        score.resistanceRmsePoints().ifPresent(error -> json.put(FitResult.RESISTANCE, error));
        json.putObject("baselines").put("no_aging", score.noAgingRmsePoints());
        return new Answer(
                json,
                Numbers.format(
                        "Capacity RMSE %.2f points over %s (no aging %.2f)",
                        score.capacityRmsePoints(),
                        Numbers.count(score.curves().size(), "condition"),
                        score.noAgingRmsePoints()));
    }

    private Answer scoreModel(Path cells, Workers workers) {
        Model model = ModelFile.read(Path.of(subject));
        List<Score> scores = Score.of(model, reading.read(cells, workers.progress()), workers.progress());
        return new Answer(
                Json.object().set("cells", Json.tree(scores)),
                scores.stream().map(Score::describe).collect(Collectors.joining("\n")));
    }
}

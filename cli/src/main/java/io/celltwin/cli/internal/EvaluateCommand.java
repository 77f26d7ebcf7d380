package io.celltwin.cli.internal;

import static io.celltwin.cli.internal.ConsoleText.count;
import static io.celltwin.cli.internal.ConsoleText.format;

import io.celltwin.study.Celltwin;
import io.celltwin.study.Evaluation;
import io.celltwin.study.TwinEvaluation;
import io.celltwin.support.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Score a model or a twin on measurements, or an aging law on check-ups.",
        footer = {
            "%nExamples:",
            "  celltwin evaluate out/nasa/models/best.json nasa --select B0018",
            "  celltwin evaluate cell.yaml us06.csv la92.csv",
            "  celltwin evaluate lg-m50 --checkups storage.csv"
        })
final class EvaluateCommand extends Action {
    @Parameters(index = "0", paramLabel = "MODEL|CELL", description = "A model file, or a cell's name or YAML file.")
    private String subject;

    @Parameters(index = "1..*", paramLabel = "DATA", description = "Measured files or folders; for a model, one.")
    private List<Path> data = new ArrayList<>();

    @Option(names = "--checkups", order = 1, paramLabel = "CSV", description = "A table of check-ups.")
    private @Nullable Path checkups;

    @Option(
            names = "--checks",
            order = 2,
            paramLabel = "CSV",
            description = "The logs' true capacities, instead of those found in them.")
    private @Nullable Path checks;

    @Option(
            names = "--soc",
            order = 3,
            paramLabel = "FRACTION",
            description = "For a twin: the SOC at which every record starts.")
    private @Nullable Double soc;

    @Option(
            names = "--ambient",
            order = 4,
            paramLabel = "DEGC",
            description = "For a twin: the ambient, instead of the file's.")
    private @Nullable String ambient;

    @Option(
            names = "--period",
            order = 5,
            paramLabel = "TIME",
            description = "For a twin: compare means over this time.")
    private @Nullable String period;

    @Option(
            names = "--out",
            order = 6,
            paramLabel = "HTML",
            description = "For a twin: the page of plots (default: CELL-evaluation.html).")
    private @Nullable Path out;

    @Mixin
    private ReadingOptions reading;

    @Override
    Answer execute(Celltwin celltwin) {
        // A built-in cell's name has no extension.
        boolean isCell =
                subject.matches("(?is).*\\.ya?ml") || (subject.matches("[\\w-]+") && !Files.exists(Path.of(subject)));
        if (isCell && !data.isEmpty() && checkups == null) {
            return twin(celltwin);
        } else if (soc != null || ambient != null || period != null || out != null) {
            throw new InputException(
                    "--soc, --ambient, --period or --out",
                    "these apply only to 'evaluate CELL FILE...'",
                    "Leave them out.");
        }
        Evaluation request = reading.applyTo(celltwin.evaluate());
        Optional.ofNullable(checks).ifPresent(request::checks);
        if (data.size() == 1 && checkups == null) {
            Evaluation.ModelResult scores = request.model(Path.of(subject), data.get(0));
            return new Answer(
                    scores,
                    scores.cells().stream().map(Evaluation.CellError::summary).collect(Collectors.joining("\n")));
        } else if (data.isEmpty() && checkups != null) {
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
                "Write 'evaluate MODEL DATA' with one file or folder, 'evaluate CELL FILE...' or 'evaluate CELL --checkups CSV'.");
    }

    private Answer twin(Celltwin celltwin) {
        if (checks != null) {
            throw new InputException("--checks", "a twin is scored on its voltage, not on capacities", "Leave it out.");
        }
        TwinEvaluation request = reading.applyTo(celltwin.evaluate(subject, data.toArray(Path[]::new)));
        Optional.ofNullable(soc).ifPresent(request::soc);
        Optional.ofNullable(ambient).ifPresent(request::ambient);
        Optional.ofNullable(period).ifPresent(request::period);
        Path beside = Path.of(subject.replaceFirst("(?i)\\.ya?ml$", "") + "-evaluation.html");
        // Scores are still of use where the cell lies in a folder that cannot be written to.
        Path page = out != null ? out : Files.isWritable(beside.toAbsolutePath().resolveSibling(".")) ? beside : null;
        TwinEvaluation.Result result = request.run(page);
        int width = result.records().stream()
                .mapToInt(record -> record.name().length())
                .max()
                .orElse(0);
        String row = "%-" + Math.max(width, "record".length()) + "s  %-9s  %-12s  %-16s  %s";
        List<String> lines = new ArrayList<>(
                List.of(format(row, "record", "start SOC", "voltage RMSE", "temperature RMSE", "filter's SOC MAE")));
        for (TwinEvaluation.RecordResult record : result.records()) {
            OptionalDouble rmseK = record.temperatureRmseK();
            lines.add(format(
                    row,
                    record.name(),
                    format("%.3f", record.startSoc()),
                    format("%.1f mV", 1000 * record.voltageRmseV()),
                    rmseK.isPresent() ? format("%.2f K", rmseK.getAsDouble()) : "-",
                    format("%.2f points", record.filterSocMaePoints())));
        }
        lines.add(page == null ? "\nFor a page of plots, give --out." : "\nWrote the plots, " + page);
        return new Answer(result, String.join("\n", lines));
    }
}

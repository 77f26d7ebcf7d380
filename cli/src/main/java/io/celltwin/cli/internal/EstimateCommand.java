package io.celltwin.cli.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.simulator.internal.filter.FilterNoise;
import io.celltwin.simulator.internal.job.EstimateJob;
import io.celltwin.simulator.internal.job.Findings;
import io.celltwin.support.internal.Workers;
import io.celltwin.support.internal.Yaml;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description = "Run the Kalman filter over a measured file, for SOC, resistance and capacity.",
        footer = {"%nExample:", "  celltwin estimate --cell cell.yaml drive.csv --soc 0.7 --out estimates.csv"})
final class EstimateCommand extends Action {
    @Parameters(paramLabel = "FILE", description = "A log of one cell's current and voltage.")
    private Path file;

    @Mixin
    private TwinOptions twin;

    @Option(
            names = "--ambient",
            order = 22,
            paramLabel = "DEGC",
            description = "The cell's temperature, if the file has none (default: the file's ambient, or else 25).")
    private @Nullable String ambient;

    @Option(
            names = "--noise",
            order = 23,
            paramLabel = "YAML",
            description = "Standard deviations to replace, as in '{voltage_V: 0.005}'. The others are soc, rc_V,"
                    + " resistance and capacity, each over one second.")
    private String noise = "{}";

    @Mixin
    private ReadingOptions reading;

    @Override
    Answer execute(Workers workers) {
        Cell cell = twin.cell();
        EstimateJob job =
                new EstimateJob(cell, twin.settings(ambient), FilterNoise.read(Yaml.parse(noise, "--noise"), cell));
        Path out = twin.out(List.of(file), reading.options(workers.progress()));
        Findings findings = job.run(reading.read(file, workers.progress()), out, workers.progress());
        return new Answer(findings.json(), findings.text());
    }
}

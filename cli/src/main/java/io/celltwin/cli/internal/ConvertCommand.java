package io.celltwin.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.convert.Conversion;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Write one cell's measurements in the Battery Data Format.",
        footer = {
            "%nExample:",
            "  celltwin convert export.xlsx --out cell.bdf.csv",
            "  celltwin convert nasa --select B0005 --out B0005.bdf.parquet"
        })
final class ConvertCommand extends Action {
    @Parameters(paramLabel = "FILE", description = "A cycler's export, a table, a MAT file or a folder of them.")
    private Path file;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "F",
            description = "The file to write: .csv, .csv.gz or .parquet.")
    private Path out;

    @Option(
            names = "--period",
            paramLabel = "S",
            description = "Write a sample every S seconds, as a model's replay needs (default: the file's own rows).")
    private @Nullable Double periodS;

    @Mixin
    private ReadingOptions reading;

    @Override
    Answer execute(Workers workers) {
        ReadOptions options = reading.options(workers.progress());
        Conversion conversion = periodS == null
                ? Conversion.run(file, options, out)
                : Conversion.resample(file, options, Range.POSITIVE.check(periodS, "--period"), out);
        conversion.warnings().forEach(workers.progress()::warn);
        ObjectNode json = Json.object()
                .put("out", out.toString())
                .put("rows", conversion.rows())
                .put("records", conversion.records());
        conversion.columns().forEach(json.putArray("columns")::add);
        conversion.warnings().forEach(json.putArray("warnings")::add);
        return new Answer(
                json,
                Numbers.format(
                        "Wrote %s to %s: %s.",
                        Numbers.count(conversion.rows(), "row"), out, String.join(", ", conversion.columns())));
    }
}

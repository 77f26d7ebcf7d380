package io.celltwin.cli.internal;

import static io.celltwin.cli.internal.ConsoleText.count;
import static io.celltwin.cli.internal.ConsoleText.format;
import static io.celltwin.study.Notation.number;

import io.celltwin.study.Celltwin;
import io.celltwin.study.Prediction;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "predict",
        description = "Run a model over a file and write its estimates, one row a window.",
        footer = {"%nExample:", "  celltwin predict out/quickstart/models/best.json life.csv --integer --out soh.csv"})
final class PredictCommand extends Action {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file, such as models/best.json.")
    private Path modelFile;

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "One cell's trace or folder; for a table's model, a table.")
    private Path file;

    @Option(
            names = "--out",
            required = true,
            order = 1,
            paramLabel = "F",
            description = "The .csv or .parquet file to write.")
    private Path out;

    @Option(names = "--soh", order = 2, paramLabel = "START", description = "The SOH at the start (default: 1).")
    private double startSoh = 1;

    @Option(
            names = "--first-capacity",
            order = 2,
            paramLabel = "AH",
            description = "For a tracker: the cell's own first capacity (default: the twin's).")
    private @Nullable Double firstCapacityAh;

    @Option(names = "--integer", order = 3, description = "Run the integer model, bit for bit as the firmware does.")
    private boolean integer;

    @Mixin
    private ReadingOptions reading;

    @Override
    Answer execute(Celltwin celltwin) {
        Prediction request = reading.applyTo(celltwin.predict(modelFile, file)).soh(startSoh);
        if (firstCapacityAh != null) {
            request.firstCapacityAh(firstCapacityAh);
        }
        Prediction.Result tally = (integer ? request.integer() : request).run(out);
        return new Answer(
                tally,
                format(
                        "Wrote %s to %s. The last is %s.",
                        count(tally.windows(), "estimate"), out, number(tally.lastEstimate(), 4)));
    }
}

package io.celltwin.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.ml.internal.apply.PredictionTally;
import io.celltwin.ml.internal.apply.Predictions;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.List;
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

    @Option(names = "--integer", order = 3, description = "Run the integer model, bit for bit as the firmware does.")
    private boolean integer;

    @Mixin
    private ReadingOptions reading;

    @Override
    Answer execute(Workers workers) {
        Range.FRACTION.check(startSoh, "--soh");
        Outputs.claim(out, List.of(modelFile));
        Model model = ModelFile.read(modelFile);
        if (model.input() instanceof Input.Columns) {
            reading.refuseFor("a table of features");
        }
        PredictionTally prediction = new Predictions(
                        model, integer ? Arithmetic.INTEGER : Arithmetic.FLOAT, out, workers.progress())
                .of(file, reading.options(workers.progress()), startSoh);
        ObjectNode json = Json.object()
                .put("windows", prediction.rows())
                .put("out_of_range", prediction.rowsOutside())
                .put("last_estimate", prediction.last());
        return new Answer(
                json,
                Numbers.format(
                        "Wrote %s to %s. The last is %s.",
                        Numbers.count(prediction.rows(), "estimate"), out, Numbers.text(prediction.last(), 4)));
    }
}

package io.celltwin.study;

import io.celltwin.ml.internal.apply.Predictions;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A request to run a model over a file, as {@code celltwin predict} does. */
public final class Prediction {
    /**
     * A tally of the estimates that were written.
     *
     * @param windows how many there are
     * @param outOfRange how many had an input outside the model's training range, and should not be trusted
     * @param lastEstimate such as the SOH at the end of the file
     */
    public record Result(int windows, int outOfRange, double lastEstimate) {}

    private final Workers workers;
    private final Path model;
    private final Path data;
    private final List<String> selected = new ArrayList<>();
    private double soh = 1;
    private Arithmetic arithmetic = Arithmetic.FLOAT;

    Prediction(Workers workers, Path model, Path data) {
        this.workers = workers;
        this.model = model;
        this.data = data;
    }

    /**
     * Reads only one cell, or some records, of the data.
     *
     * @param names as {@code celltwin inspect} lists them; they may hold *
     * @return this request
     */
    public Prediction select(String... names) {
        selected.addAll(List.of(names));
        return this;
    }

    /**
     * Sets the SOH from which a delta-SOH model counts down.
     *
     * @param fraction 1 by default
     * @return this request
     */
    public Prediction soh(double fraction) {
        soh = Range.FRACTION.check(fraction, "soh");
        return this;
    }

    /**
     * Runs the integer model, bit for bit as the firmware does, and writes its raw output too.
     *
     * @return this request
     */
    public Prediction integer() {
        arithmetic = Arithmetic.INTEGER;
        return this;
    }

    /**
     * Writes the estimates, one row a window.
     *
     * @param out a .csv or .parquet file
     * @return their tally
     */
    public Result run(Path out) {
        Outputs.claim(out, List.of(model));
        var tally = new Predictions(ModelFile.read(model), arithmetic, out, workers.progress())
                .of(data, ReadOptions.DEFAULT.selecting(selected), soh);
        return new Result(tally.rows(), tally.rowsOutside(), tally.last());
    }
}

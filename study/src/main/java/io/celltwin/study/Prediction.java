package io.celltwin.study;

import io.celltwin.features.internal.EventRules;
import io.celltwin.ml.internal.apply.Predictions;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.target.ColumnTarget;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.Range;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/** A request to run a model over a file, as {@code celltwin predict} does. */
public final class Prediction extends ReadingRequest<Prediction> {
    /**
     * A tally of the estimates that were written. Those {@code outOfRange} had an input outside the model's training
     * range, and should not be trusted. The last estimate is, for example, the SOH at the end of the file.
     */
    public record Result(int windows, int outOfRange, double lastEstimate) {}

    private final Path model;
    private final Path data;

    private double soh = 1;
    private OptionalDouble firstCapacityAh = OptionalDouble.empty();
    private Arithmetic arithmetic = Arithmetic.FLOAT;

    Prediction(RequestContext context, Path model, Path data) {
        super(context);
        this.model = model;
        this.data = data;
    }

    @Override
    public Prediction select(String... names) {
        return super.select(names);
    }

    /** Gives a tracker the cell's own first capacity, of which its SOH is then a share. By default that is the twin's. */
    public Prediction firstCapacityAh(double capacity) {
        firstCapacityAh = OptionalDouble.of(EventRules.CAPACITY_AH.check(capacity, context.place("firstCapacityAh")));
        return this;
    }

    /** Sets the SOH from which a tracker or a delta-SOH model starts, by default 1. */
    public Prediction soh(double fraction) {
        soh = Range.FRACTION.check(fraction, context.place("soh"));
        return this;
    }

    /** Runs the integer model, bit for bit as the firmware does, and writes its raw output too. */
    public Prediction integer() {
        arithmetic = Arithmetic.INTEGER;
        return this;
    }

    /** Writes the estimates to a .csv or .parquet file, one row a window. */
    public Result run(Path out) {
        Outputs.claim(out, List.of(model));
        Model loaded = ModelFile.read(model);
        if (loaded.estimand().key().equals(ColumnTarget.KEY)) {
            refuseReadOptions("a table of features");
        }
        if (firstCapacityAh.isPresent()) {
            loaded = forCapacity(loaded, firstCapacityAh.getAsDouble());
        }
        var tally = new Predictions(loaded, arithmetic, out, context.progress()).of(data, readOptions(), soh);
        return new Result(tally.rows(), tally.rowsOutside(), tally.last());
    }

    private Model forCapacity(Model loaded, double capacityAh) {
        if (loaded.readout().tracking().isEmpty()) {
            context.progress()
                    .warn(context.place("firstCapacityAh")
                            + " changes nothing for this model, because only a tracker reads capacity.");
        }
        return loaded.forCapacity(capacityAh);
    }
}

package io.celltwin.ml.internal.apply;

import io.celltwin.features.internal.FeatureRow;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.Estimator;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.support.Progress;
import io.celltwin.traces.internal.Labels;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.Traces;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Runs a model over a user's data and writes its estimates as a table, one row a prediction. */
public record Predictions(Model model, Arithmetic arithmetic, Path out, Progress progress) {
    private static final String LOWER = "Estimated SOH Lower Bound / 1";
    private static final String UPPER = "Estimated SOH Upper Bound / 1";
    private static final String OUT_OF_RANGE = "Out of Range / 1";

    private record Row(double endS, List<String> outOfRange, Estimate estimate) {}

    private record Output(boolean present, Column column, ToDoubleFunction<Row> value) {}

    /** Each row is stamped with the end of its window, when a device would have the estimate. */
    public PredictionTally of(Path file, ReadOptions options, double startSoh) {
        TableWriter.checkName(out);
        Traces.claim(out, List.of(file), options);
        List<FeatureRow> rows = model.extractor().read(file, options, model.features(), progress);
        boolean timed = rows.stream().anyMatch(row -> !Double.isNaN(row.endS()));
        boolean bounded = model.isBounded();
        boolean integer = arithmetic == Arithmetic.INTEGER;
        List<Output> outputs = Stream.of(
                        new Output(timed, Column.float64(Labels.TIME), row -> row.endS),
                        new Output(true, Column.float64(model.estimand().column()), row -> row.estimate.value()),
                        new Output(bounded, Column.float64(LOWER), row -> row.estimate.lower()),
                        new Output(bounded, Column.float64(UPPER), row -> row.estimate.upper()),
                        new Output(true, Column.int32(OUT_OF_RANGE), row -> row.outOfRange.isEmpty() ? 0 : 1),
                        new Output(integer, Column.int32(Labels.RAW_OUTPUT), row -> row.estimate.raw()))
                .filter(Output::present)
                .toList();
        Estimator estimator = model.estimator(model.features(), arithmetic, startSoh);
        PredictionTally tally = new PredictionTally();
        try (TableWriter table =
                TableWriter.create(out, outputs.stream().map(Output::column).toList())) {
            for (FeatureRow features : rows) {
                Row row = new Row(
                        features.endS(), estimator.outOfRange(features.counts()), estimator.accept(features.counts()));
                outputs.forEach(output -> table.add(output.value.applyAsDouble(row)));
                table.endRow();
                tally.add(row.estimate, row.outOfRange);
            }
            table.commit();
        }
        model.readout()
                .tracking()
                .ifPresentOrElse(
                        tracker -> tally.warnOfTracker(tracker.capacityKnown(), progress), () -> tally.warn(progress));
        return tally;
    }
}

package io.celltwin.ml.internal.apply;

import io.celltwin.features.internal.MeasuredWindows;
import io.celltwin.features.internal.RunWindows;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.Fade;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Signal;
import io.celltwin.ml.internal.sequence.Cutter;
import io.celltwin.ml.internal.sequence.Estimator;
import io.celltwin.ml.internal.sequence.Labelling;
import io.celltwin.ml.internal.sequence.Window;
import io.celltwin.ml.internal.task.UserTable;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Labels;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.Traces;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.Table;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a model over a user's data and writes its estimates as a table, one row a prediction. */
public record Predictions(Model model, Arithmetic arithmetic, Path out, Progress progress) {
    private static final String LOWER = "Estimated SOH Lower Bound / 1";
    private static final String UPPER = "Estimated SOH Upper Bound / 1";
    private static final String OUT_OF_RANGE = "Out of Range / 1";

    /** Runs the model over a file of the kind that its input needs. */
    public PredictionTally of(Path file, ReadOptions options, double startSoh) {
        TableWriter.checkName(out);
        Traces.claim(out, List.of(file), options);
        if (model.input() instanceof Input.Columns columns) {
            return ofTable(Table.read(file), columns);
        }
        List<CellLog> cells = Traces.read(file, options);
        if (cells.size() > 1) {
            List<String> names = cells.stream().map(CellLog::name).toList();
            throw new InputException(
                    file.toString(),
                    "it holds " + names.size() + " cells",
                    "Pick one with --select: " + String.join(", ", names) + ".");
        }
        cells.get(0).warnings().forEach(progress::warn);
        return model.input() instanceof Input.Sequence sequence
                ? ofSequences(cells.get(0), sequence)
                : ofWindows(cells.get(0), (Input.Statistics) model.input(), startSoh);
    }

    /** Each row is stamped with the end of its window, when a device would have the estimate. */
    private PredictionTally ofWindows(CellLog log, Input.Statistics input, double startSoh) {
        RunWindows windows =
                MeasuredWindows.of(log, input.periodS(), input.windowSamples(), input.counts(), model.inputNames());
        if (windows.size() == 0) {
            throw new InputException(
                    log.name(),
                    "it is shorter than the model's window of " + Durations.text(input.windowS()),
                    "Give a longer log.");
        }
        Fade.Interval interval = model.interval();
        List<String> names = new ArrayList<>(List.of(Labels.TIME, model.target().label()));
        if (interval != null) {
            names.addAll(List.of(LOWER, UPPER));
        }
        DeltaSohEstimator tracker = model.tracker(arithmetic, startSoh);
        PredictionTally prediction = new PredictionTally();
        try (TableWriter table = create(names)) {
            for (int w = 0; w < windows.size(); w++) {
                List<String> outside = tracker.outside(windows.features()[w]);
                int raw = tracker.advance(windows.features()[w]);
                table.add(windows.endS()[w]).add(tracker.soh());
                if (interval != null) {
                    double halfWidth = interval.halfWidth(startSoh - tracker.soh());
                    table.add(Math.max(0, tracker.soh() - halfWidth)).add(Math.min(1, tracker.soh() + halfWidth));
                }
                endRow(table, raw, outside);
                prediction.add(tracker.soh(), outside);
            }
            table.commit();
        }
        return prediction.warn(progress);
    }

    private PredictionTally ofSequences(CellLog log, Input.Sequence input) {
        Cutter cutter = new Cutter(model.target(), input, Signal.of(model.head().names()), Labelling.NONE);
        List<Window> windows = cutter.cut(log).windows();
        Estimator estimator = new Estimator(model, arithmetic);
        PredictionTally prediction = new PredictionTally();
        try (TableWriter table = create(List.of(Labels.TIME, model.target().label()))) {
            for (Window window : windows) {
                int raw = estimator.counts(window.counts());
                double estimate = raw * Estimator.countSize(model.target());
                List<String> outside = estimator.outside(window.counts());
                endRow(table.add(window.endS()).add(estimate), raw, outside);
                prediction.add(estimate, outside);
            }
            table.commit();
        }
        return prediction.warn(progress);
    }

    private PredictionTally ofTable(Table features, Input.Columns input) {
        PredictionTally prediction = new PredictionTally();
        try (TableWriter table = create(List.of(model.target().label()))) {
            for (int[] row : UserTable.counts(features, input.columns())) {
                List<String> outside = model.head().outside(row);
                double estimate = input.labelOffset() + model.head().value(row, arithmetic);
                endRow(table.add(estimate), model.head().counts(row, arithmetic), outside);
                prediction.add(estimate, outside);
            }
            table.commit();
        }
        return prediction.warn(progress);
    }

    private TableWriter create(List<String> realColumns) {
        List<Column> columns =
                new ArrayList<>(realColumns.stream().map(Column::float64).toList());
        columns.add(Column.int32(OUT_OF_RANGE));
        if (arithmetic == Arithmetic.INTEGER) {
            columns.add(Column.int32(Labels.RAW_OUTPUT));
        }
        return TableWriter.create(out, columns);
    }

    private void endRow(TableWriter table, int raw, List<String> outside) {
        table.add(outside.isEmpty() ? 0 : 1);
        if (arithmetic == Arithmetic.INTEGER) {
            table.add(raw);
        }
        table.endRow();
    }
}

package io.celltwin.datagen.internal.dataset;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.LabelledWindow;
import io.celltwin.datagen.internal.StateVariable;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.support.internal.Names;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.Rows;
import io.celltwin.traces.internal.table.Source;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of windows: a row for each, run after run. Features are in physical units, and whole numbers of counts. */
final class WindowTable {
    static final DatasetColumn RUN =
            new DatasetColumn(Column.int32("run"), "", "The run's row in " + DatasetLayout.RUNS);
    static final DatasetColumn SPLIT = new DatasetColumn(Column.text("split"), "", "train, validation or test");

    private static final String DELTA = "delta_";

    private WindowTable() {}

    static List<DatasetColumn> fields(DatasetSpec spec) {
        String label = spec.label().state().column();
        List<DatasetColumn> fields = new ArrayList<>(List.of(
                RUN,
                SPLIT,
                new DatasetColumn(Column.float64("start_s"), "s", "When the window starts, from the start of its run"),
                new DatasetColumn(Column.float64("soh"), "1", "The label: a copy of " + label),
                new DatasetColumn(Column.float64("delta_soh"), "1", "The label's loss: a copy of " + DELTA + label)));
        for (WindowFeature feature : WindowFeature.ALL) {
            String meaning = "The " + Names.of(feature.statistic()) + " of the sensed "
                    + feature.channel().key();
            fields.add(new DatasetColumn(Column.float64(feature.column()), feature.unit(), meaning));
        }
        for (StateVariable state : spec.states()) {
            fields.add(new DatasetColumn(
                    Column.float64(state.column()), "1", state.meaning() + ", at the window's start"));
            fields.add(new DatasetColumn(
                    Column.float64(DELTA + state.column()), "1", state.column() + " at the start minus at the end"));
        }
        return fields;
    }

    /** What appends the windows of one run, in order. */
    static Consumer<LabelledWindow> appender(DatasetSpec spec, int run, TableWriter table) {
        double[] steps = steps(spec);
        String split = Names.of(spec.split(run));
        PrimitiveIterator.OfInt index = IntStream.iterate(0, i -> i + 1).iterator();
        return window -> {
            int label = spec.label().state().index();
            table.add(run).add(split).add(spec.windowStartS(index.nextInt()));
            table.add(window.start()[label]).add(window.fall()[label]);
            for (int i = 0; i < steps.length; i++) {
                table.add(window.features()[i] * steps[i]);
            }
            for (int i = 0; i < window.start().length; i++) {
                table.add(window.start()[i]).add(window.fall()[i]);
            }
            table.endRow();
        };
    }

    /** Reads the table run by run. */
    static final class Reader implements AutoCloseable {
        private final Path file;
        private final Source source;
        private final Rows rows;
        private final double[] steps;
        private final int[] featureColumns;
        private final int[] startColumns;
        private final int[] fallColumns;

        Reader(DatasetSpec spec, Path file) {
            this.file = file;
            this.source = Source.open(file);
            this.rows = source.mainSheet().open();
            this.steps = steps(spec);
            List<String> header = rows.next() ? rows.texts() : List.of();
            featureColumns = find(header, WindowFeature.ALL.stream().map(WindowFeature::column));
            startColumns = find(header, spec.states().stream().map(StateVariable::column));
            fallColumns = find(header, spec.states().stream().map(state -> DELTA + state.column()));
        }

        /** Hands on the next run's windows, of which runs.csv knows the number. */
        void readRun(int windows, Consumer<LabelledWindow> sink) {
            for (int i = 0; i < windows; i++) {
                if (!rows.next()) {
                    throw Manifest.damaged(file, "it has too few rows");
                }
                int[] features = new int[steps.length];
                Arrays.setAll(features, f -> (int) Math.round(rows.number(featureColumns[f]) / steps[f]));
                sink.accept(new LabelledWindow(features, numbers(startColumns), numbers(fallColumns)));
            }
        }

        @Override
        public void close() {
            rows.close();
            source.close();
        }

        private double[] numbers(int[] columns) {
            double[] numbers = new double[columns.length];
            Arrays.setAll(numbers, i -> rows.number(columns[i]));
            return numbers;
        }

        private int[] find(List<String> header, Stream<String> names) {
            int[] columns = names.mapToInt(header::indexOf).toArray();
            if (Arrays.stream(columns).anyMatch(column -> column < 0)) {
                close();
                throw Manifest.damaged(file, "it lacks a column");
            }
            return columns;
        }
    }

    private static double[] steps(DatasetSpec spec) {
        return WindowFeature.ALL.stream()
                .mapToDouble(feature -> feature.step(spec.counts()))
                .toArray();
    }
}

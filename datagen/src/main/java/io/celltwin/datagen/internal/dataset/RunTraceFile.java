package io.celltwin.datagen.internal.dataset;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.SensedSamples;
import io.celltwin.datagen.internal.StateVariable;
import io.celltwin.datagen.internal.sensors.Readings;
import io.celltwin.features.internal.CountScale;
import io.celltwin.traces.internal.Labels;
import io.celltwin.traces.internal.table.Column;
import io.celltwin.traces.internal.table.TableWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run sample by sample, in the Battery Data Format: what the sensors read, and beside it the labels. */
final class RunTraceFile {
    private RunTraceFile() {}

    static TableWriter create(DatasetSpec spec, Path file) {
        return DatasetColumn.createTable(file, fields(spec));
    }

    /** Single precision holds a 16-bit count exactly enough to get it back. */
    static List<DatasetColumn> fields(DatasetSpec spec) {
        List<DatasetColumn> fields = new ArrayList<>(List.of(
                new DatasetColumn(Column.float64(Labels.TIME), "s", "Time from the start of the run"),
                new DatasetColumn(Column.float32(Labels.CURRENT), "A", "Sensed current; positive charges"),
                new DatasetColumn(Column.float32(Labels.VOLTAGE), "V", "Sensed voltage"),
                new DatasetColumn(Column.float32(Labels.TEMPERATURE), "degC", "Sensed temperature"),
                new DatasetColumn(Column.float32(Labels.AMBIENT), "degC", "True ambient temperature")));
        for (StateVariable state : spec.states()) {
            fields.add(new DatasetColumn(Column.float32(state.traceLabel()), "1", state.meaning()));
        }
        if (spec.dropsSamples()) {
            fields.add(new DatasetColumn(
                    Column.int32("Dropped / 1"), "1", "1 where the readings repeat the last good ones"));
        }
        return fields;
    }

    static void append(DatasetSpec spec, SensedSamples samples, TableWriter table) {
        int stride = spec.traces().stride();
        long first = samples.truth().first();
        CountScale counts = spec.counts();
        Readings readings = samples.readings();
        double[][] states = spec.states().stream().map(samples::state).toArray(double[][]::new);
        for (long row = Math.floorMod(-first, stride); row < samples.size(); row += stride) {
            int i = (int) row;
            table.add((first + i) * spec.periodS());
            table.add(readings.current()[i] * counts.currentA());
            table.add(readings.voltage()[i] * counts.voltageV());
            table.add(readings.temperature()[i] * counts.temperatureK());
            table.add(samples.truth().ambientDegC()[i]);
            for (double[] state : states) {
                table.add(state[i]);
            }
            if (spec.dropsSamples()) {
                table.add(readings.dropped()[i] ? 1 : 0);
            }
            table.endRow();
        }
    }
}

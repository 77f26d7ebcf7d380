package io.celltwin.simulator.internal.fit;

import io.celltwin.simulator.internal.aging.Health;
import io.celltwin.simulator.internal.cell.Cell;
import io.celltwin.simulator.internal.engine.Twin;
import io.celltwin.simulator.internal.fit.circuit.FittedCircuit;
import io.celltwin.simulator.internal.fit.circuit.FittedCircuit.Part;
import io.celltwin.simulator.internal.fit.circuit.FittedCircuit.Run;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Replays every record through the fitted cell, open loop and with the twin's own temperature, as a user would. */
final class Replays {
    private static final int PLOTTED_ROWS = 1500;

    private record Row(
            double timeS,
            double currentA,
            double measuredV,
            double simulatedV,
            double measuredDegC,
            double simulatedDegC) {}

    /** A root mean square under way. */
    private static final class Rms {
        private double squares;
        private long count;

        void add(double error) {
            if (!Double.isNaN(error)) {
                squares += error * error;
                count++;
            }
        }

        double value() {
            return Math.sqrt(squares / count);
        }
    }

    private final Map<String, Rms> pooled = new LinkedHashMap<>();
    private final List<Comparison> comparisons = new ArrayList<>();

    Replays(FittedCircuit circuit) {
        for (Run run : circuit.runs()) {
            Health health = circuit.health().get(run.age());
            List<Row> rows = replay(circuit.cell(), run, health);
            double voltageV = score(FitResult.VOLTAGE, rows, row -> row.simulatedV() - row.measuredV());
            double temperatureK = score(FitResult.TEMPERATURE, rows, row -> row.simulatedDegC() - row.measuredDegC());
            Double heldOutV = null;
            if (run.heldOut() != null) {
                List<Row> unseen = replay(run.heldOut(), run, health);
                heldOutV = score(
                        FitResult.HELD_OUT + FitResult.VOLTAGE, unseen, row -> row.simulatedV() - row.measuredV());
                score(
                        FitResult.HELD_OUT + FitResult.TEMPERATURE,
                        unseen,
                        row -> row.simulatedDegC() - row.measuredDegC());
            }
            int stride = Math.max(1, (rows.size() + PLOTTED_ROWS - 1) / PLOTTED_ROWS);
            List<Row> plotted = IntStream.range(0, rows.size())
                    .filter(row -> row % stride == 0)
                    .mapToObj(rows::get)
                    .toList();
            List<Row> warm = Double.isNaN(temperatureK) ? List.of() : plotted;
            comparisons.add(new Comparison(
                    run.name(),
                    column(plotted, Row::timeS),
                    column(plotted, Row::currentA),
                    column(plotted, Row::measuredV),
                    column(plotted, Row::simulatedV),
                    column(warm, Row::measuredDegC),
                    column(warm, Row::simulatedDegC),
                    voltageV,
                    warm.isEmpty() ? null : temperatureK,
                    heldOutV));
        }
    }

    List<Comparison> comparisons() {
        return comparisons;
    }

    /** Pooled over the records. */
    Map<String, Double> errors() {
        Map<String, Double> errors = new LinkedHashMap<>();
        pooled.forEach((key, rms) -> errors.put(key, rms.value()));
        errors.values().removeIf(error -> error.isNaN());
        return errors;
    }

    private double score(String key, List<Row> rows, ToDoubleFunction<Row> error) {
        Rms own = new Rms();
        Rms all = pooled.computeIfAbsent(key, unused -> new Rms());
        for (Row row : rows) {
            own.add(error.applyAsDouble(row));
            all.add(error.applyAsDouble(row));
        }
        return own.value();
    }

    private static double[] column(List<Row> rows, ToDoubleFunction<Row> quantity) {
        return rows.stream()
                .mapToDouble(quantity)
                .map(value -> Numbers.round(value, 6))
                .toArray();
    }

    private static List<Row> replay(Cell cell, Run run, Health health) {
        List<Row> rows = new ArrayList<>();
        double clockS = 0;
        for (Part part : run.parts()) {
            boolean averaged = !Double.isNaN(run.periodS());
            Trace trace = averaged
                    ? Resampled.means(List.of(part.trace()), run.periodS()).samples()
                    : part.trace();
            double[] currentA = trace.currentA();
            double startDegC = trace.hasTemperature()
                    ? trace.temperatureDegC()[0]
                    : trace.hasAmbient() ? trace.ambientDegC()[0] : 25;
            Twin twin = new Twin(cell, part.soc(), startDegC);
            twin.setHealth(health);
            for (int row = 0; row < trace.rows(); row++) {
                int before = averaged ? row : Math.max(0, row - 1);
                double seconds = averaged ? run.periodS() : trace.timeS()[row] - trace.timeS()[before];
                double fileDegC = trace.hasAmbient() ? trace.ambientDegC()[row] : startDegC;
                double meanV = twin.advance(
                        currentA[before],
                        currentA[row],
                        seconds,
                        Double.isNaN(run.ambientDegC()) ? fileDegC : run.ambientDegC());
                clockS += seconds;
                if (!rows.isEmpty() || currentA[row] != 0) {
                    double voltageV = averaged ? meanV : twin.voltageV(currentA[row]);
                    rows.add(new Row(
                            clockS,
                            currentA[row],
                            trace.voltageV()[row],
                            voltageV,
                            trace.temperatureDegC()[row],
                            twin.surfaceDegC()));
                }
            }
        }
        return rows;
    }
}

package io.celltwin.ml.internal.sequence;

import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Signal;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Cuts records into a model's windows. Training, {@code predict} and {@code evaluate} all go through here. */
public record Cutter(Target target, Input.Sequence input, List<Signal> signals, Labelling labelling) {
    /** A run of the twin, with its label at every row. */
    public Windows cut(Trace run, double[] labels) {
        DoubleUnaryOperator truth = Labelling.between(run.timeS(), labels);
        List<Window> windows = new ArrayList<>();
        for (Stretch stretch : Stretch.of(run, input.periodS(), Double.NaN)) {
            windows.addAll(cut(stretch, truth, 0, 0));
        }
        return new Windows(run.name(), windows);
    }

    /** A measured cell. Times are the log's own. A cell that gives no window is refused. */
    public Windows cut(CellLog cell) {
        Map<Integer, Double> capacities = new HashMap<>();
        cell.capacityChecks().forEach(check -> capacities.put(check.recordIndex(), check.capacityAh()));
        double firstAh =
                capacities.isEmpty() ? Double.NaN : cell.capacityChecks().get(0).capacityAh();
        List<Window> windows = new ArrayList<>();
        double[] offsetsS = Trace.clockOffsetsS(cell.records());
        for (int index = 0; index < cell.records().size(); index++) {
            Trace record = cell.records().get(index);
            double statedAh = capacities.getOrDefault(index, Double.NaN);
            if (labelling.keeps(record)) {
                DoubleUnaryOperator truth = labelling.truth(target, record, statedAh, firstAh);
                for (Stretch stretch : Stretch.of(record, input.periodS(), statedAh)) {
                    windows.addAll(cut(stretch, truth, index, offsetsS[index]));
                }
            }
        }
        if (windows.isEmpty()) {
            throw noWindows(cell);
        }
        return new Windows(cell.name(), windows);
    }

    /** The windows of a measured cell whose truth is known. A cell without any is refused. */
    public Windows cutLabelled(CellLog cell) {
        Windows labelled = cut(cell).labelled();
        if (labelled.windows().isEmpty()) {
            throw target == Target.SOC
                    ? new InputException(
                            cell.name(),
                            "its SOC is unknown",
                            "Give records that start full, and 'task.capacity_Ah' unless they state a capacity.")
                    : new InputException(
                            cell.name(),
                            "it has no capacity checks, so its " + target.key() + " is unknown",
                            "Give cells whose discharges state a capacity, as NASA's do.");
        }
        return labelled;
    }

    private List<Window> cut(Stretch stretch, DoubleUnaryOperator truth, int record, double shiftS) {
        int[][] columns = signals.stream()
                .flatMap(signal -> stretch.counts(signal).stream())
                .toArray(int[][]::new);
        if (columns.length < signals.size()) {
            return List.of();
        }
        Trace trace = stretch.trace();
        List<Window> windows = new ArrayList<>();
        for (int[] rows : target == Target.CAPACITY ? dischargeRows(stretch) : slidingRows(trace.rows())) {
            int last = rows[rows.length - 1];
            double endS = trace.timeS()[last];
            double label = truth.applyAsDouble(endS);
            double trivial = Double.NaN;
            if (target == Target.TEMPERATURE) {
                label = last + 1 < trace.rows() ? trace.temperatureDegC()[last + 1] : Double.NaN;
                trivial = trace.temperatureDegC()[last];
            } else if (target == Target.CAPACITY && input.periodS() == 0) {
                trivial = labelling.deliveredAh(trace, rows[0], last);
            }
            windows.add(new Window(endS + shiftS, gather(columns, rows), label, trivial, record));
        }
        return windows;
    }

    private List<int[]> slidingRows(int rows) {
        return IntStream.iterate(0, first -> first <= rows - input.steps(), first -> first + input.stride())
                .mapToObj(first -> IntStream.range(first, first + input.steps()).toArray())
                .toList();
    }

    private List<int[]> dischargeRows(Stretch stretch) {
        int steps = input.steps();
        return stretch.discharges(input.restCurrentA()).stream()
                .filter(discharge -> discharge.rows() >= steps)
                .map(discharge -> {
                    long span = input.periodS() == 0 ? discharge.rows() - 1 : steps - 1;
                    return IntStream.range(0, steps)
                            .map(step -> discharge.first() + (int) (step * span / Math.max(1, steps - 1)))
                            .toArray();
                })
                .toList();
    }

    private int[] gather(int[][] columns, int[] rows) {
        int[] counts = new int[rows.length * columns.length];
        for (int i = 0; i < counts.length; i++) {
            int step = i / columns.length;
            int[] column = columns[i % columns.length];
            boolean interval = signals.get(i % columns.length) == Signal.INTERVAL;
            counts[i] = column[rows[step]] - (interval ? column[rows[Math.max(0, step - 1)]] : 0);
        }
        return counts;
    }

    private InputException noWindows(CellLog cell) {
        for (Signal signal : signals) {
            double capacityAh = cell.capacityChecks().isEmpty() ? Double.NaN : 0;
            if (cell.records().stream()
                    .allMatch(record ->
                            new Stretch(record, 0, capacityAh).counts(signal).isEmpty())) {
                return new InputException(
                        cell.name(),
                        "it has no " + signal.key() + ", which is one of the model's inputs",
                        "Give data that has it, or train without it in 'task.inputs'.");
            }
        }
        String spacing = input.periodS() == 0 ? " rows" : " samples " + Durations.text(input.periodS()) + " apart";
        String where = target == Target.CAPACITY || labelling.dischargesOnly() ? "discharge" : "stretch";
        return new InputException(
                cell.name(),
                "it has no " + where + " that gives " + input.steps() + spacing,
                "Give a longer or more finely logged record.");
    }
}

package io.celltwin.features.internal;

import static io.celltwin.support.internal.Invariants.require;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Segmenter;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Consecutive samples of some {@link Signal}s, oldest first. No window spans a gap.
 *
 * @param periodS between samples; 0 takes the rows as they were logged
 * @param stride how many samples one window starts after the one before
 * @param restCurrentA below this magnitude, a current neither starts nor ends a discharge
 * @param perDischarge gives one window for each discharge instead: its start, or without a period, samples spread over all of it
 */
public record SampleSequence(
        @Override int steps, @Override double periodS, int stride, double restCurrentA, boolean perDischarge)
        implements FeatureExtractor {
    public static final int MAX_STEPS = 2048;
    public static final int MAX_STRIDE = 1_000_000;

    public SampleSequence {
        require(steps >= 1 && steps <= MAX_STEPS, "a sequence has 1 to " + MAX_STEPS + " steps, not " + steps);
        require(stride >= 1 && stride <= MAX_STRIDE, "the stride is not from 1 to " + MAX_STRIDE);
        require(periodS >= 0 && restCurrentA >= 0, "the period or the rest current is negative");
    }

    @Override
    public List<Feature> features() {
        return Arrays.stream(Signal.values()).map(Signal::feature).toList();
    }

    @Override
    public int samples() {
        return steps;
    }

    @Override
    public List<FeatureRow> extract(CellLog log, List<String> names) {
        List<FeatureRow> rows = windows(log, names);
        if (rows.isEmpty()) {
            throw noWindows(log, Signal.of(names));
        }
        return rows;
    }

    /** The rows of the named signals, which may be none. */
    public List<FeatureRow> windows(CellLog log, List<String> names) {
        List<Signal> signals = Signal.of(names);
        double[] offsetsS = Trace.clockOffsetsS(log.records());
        List<FeatureRow> windows = new ArrayList<>();
        for (int record = 0; record < offsetsS.length; record++) {
            for (SampledSegment segment :
                    SampledSegment.of(log.records().get(record), periodS, log.statedCapacityAh(record))) {
                int[][] columns = signals.stream()
                        .flatMap(signal -> segment.counts(signal).stream())
                        .toArray(int[][]::new);
                if (columns.length < signals.size()) {
                    continue;
                }
                Trace trace = segment.trace();
                for (int[] rows : perDischarge ? dischargeRows(trace) : slidingRows(trace.rows())) {
                    int last = rows[steps - 1];
                    windows.add(new FeatureRow(
                            gather(signals, columns, rows),
                            trace.timeS()[last] + offsetsS[record],
                            record,
                            trace,
                            rows[0],
                            last));
                }
            }
        }
        return windows;
    }

    private List<int[]> slidingRows(int rows) {
        return IntStream.iterate(0, first -> first <= rows - steps, first -> first + stride)
                .mapToObj(first -> IntStream.range(first, first + steps).toArray())
                .toList();
    }

    /** A discharge lasts until the cell is next charged, so rests within it belong to it and those after it do not. */
    private List<int[]> dischargeRows(Trace trace) {
        List<Segmenter.Segment> segments = new ArrayList<>();
        // On counts, so that the C finds the same rows.
        Segmenter segmenter = new Segmenter(Signal.CURRENT.count(restCurrentA), segments::add);
        Arrays.stream(trace.currentA()).forEach(currentA -> segmenter.add(Signal.CURRENT.count(currentA), false));
        segmenter.finish();
        segments.removeIf(segment -> segment.mode() == Segmenter.Mode.REST);
        NavigableMap<Integer, Integer> lastRowByFirst = new TreeMap<>();
        for (int i = 0; i < segments.size(); i++) {
            Segmenter.Segment segment = segments.get(i);
            if (segment.mode() == Segmenter.Mode.DISCHARGE) {
                boolean continues = i > 0 && segments.get(i - 1).mode() == Segmenter.Mode.DISCHARGE;
                lastRowByFirst.put(continues ? lastRowByFirst.lastKey() : segment.onsetRow(), segment.lastRow());
            }
        }
        List<int[]> windows = new ArrayList<>();
        lastRowByFirst.forEach((first, last) -> {
            long span = periodS == 0 ? last - first : steps - 1;
            if (last - first + 1 >= steps) {
                windows.add(IntStream.range(0, steps)
                        .map(step -> first + (int) (step * span / Math.max(1, steps - 1)))
                        .toArray());
            }
        });
        return windows;
    }

    private static int[] gather(List<Signal> signals, int[][] columns, int[] rows) {
        int[] counts = new int[rows.length * columns.length];
        for (int i = 0; i < counts.length; i++) {
            int step = i / columns.length;
            int[] column = columns[i % columns.length];
            boolean interval = signals.get(i % columns.length) == Signal.INTERVAL;
            counts[i] = column[rows[step]] - (interval ? column[rows[Math.max(0, step - 1)]] : 0);
        }
        return counts;
    }

    private InputException noWindows(CellLog log, List<Signal> signals) {
        double capacityAh = log.capacityChecks().isEmpty() ? Double.NaN : 0;
        for (Signal signal : signals) {
            if (log.records().stream()
                    .allMatch(record -> new SampledSegment(record, 0, capacityAh)
                            .counts(signal)
                            .isEmpty())) {
                return new InputException(
                        log.name(),
                        "it has no " + signal.key() + ", which is one of the model's inputs",
                        "Give data that has it, or train without it in 'task.inputs'.");
            }
        }
        String spacing = periodS == 0 ? " rows" : " samples " + Durations.text(periodS) + " apart";
        return new InputException(
                log.name(),
                "it has no " + (perDischarge ? "discharge" : "stretch") + " that gives " + steps + spacing,
                "Give a longer or more finely logged record.");
    }

    @Override
    public String describe(List<String> names) {
        return Numbers.count(steps, "sample") + " of " + String.join(", ", names);
    }

    @Override
    public <R> R match(
            Function<WindowStatistics, R> statistics,
            Function<SampleSequence, R> sequence,
            Function<TableColumns, R> columns,
            Function<EventExtractor, R> events) {
        return sequence.apply(this);
    }
}

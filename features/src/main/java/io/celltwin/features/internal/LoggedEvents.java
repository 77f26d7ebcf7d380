package io.celltwin.features.internal;

import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Plays a log to an {@link EventDetector} as a device would have sampled it. */
public final class LoggedEvents {
    /** An event, and the time on the log's own clock at which a device would have had it. */
    public record Timed(CellEvent event, double timeS, int record, int row) {}

    /** What is assumed of a cell whose temperature was not logged. */
    private static final double ROOM_DEGC = 25;

    /** Without a counter to vouch for it, a step of this many median steps with current at either end is a gap. */
    private static final int GAP_MEDIANS = 10;

    private final List<Timed> events = new ArrayList<>();
    private final EventRules rules;
    private final EventDetector detector;
    private double timeS;
    private int record;
    private int row;

    private LoggedEvents(EventRules rules) {
        this.rules = rules;
        this.detector = new EventDetector(rules, event -> events.add(new Timed(event, timeS, record, row)));
    }

    public static List<Timed> of(List<Trace> records, EventRules rules) {
        LoggedEvents log = new LoggedEvents(rules);
        double[] offsetsS = Trace.clockOffsetsS(records);
        for (int record = 0; record < offsetsS.length; record++) {
            log.record = record;
            log.play(records.get(record), offsetsS[record]);
        }
        return log.events;
    }

    private void play(Trace trace, double offsetS) {
        double longestLoadedS = trace.hasCounter() ? Double.POSITIVE_INFINITY : GAP_MEDIANS * medianStepS(trace);

        int lastUa = 0;
        for (int next = 0; next < trace.rows(); next++) {
            double stepS = next == 0 ? 0 : trace.timeS()[next] - trace.timeS()[next - 1];
            int currentUa = Signal.CURRENT.count(trace.currentA()[next]);
            boolean loaded = !rules.isRest(lastUa) || !rules.isRest(currentUa);
            if (trace.gapBefore(next) || (loaded && stepS > longestLoadedS)) {
                detector.gap();
            }
            row = next;
            timeS = trace.timeS()[next] + offsetS;
            double degC = trace.hasTemperature() ? trace.temperatureDegC()[next] : ROOM_DEGC;
            detector.push(
                    Signal.TIME.count(stepS),
                    currentUa,
                    Signal.VOLTAGE.count(trace.voltageV()[next]),
                    Signal.TEMPERATURE.count(degC));
            lastUa = currentUa;
        }
        detector.gap();
    }

    /** The upper median of the steps between rows, leaving out those that take no time. */
    private static double medianStepS(Trace trace) {
        double[] stepsS = IntStream.range(1, trace.rows())
                .mapToDouble(row -> trace.timeS()[row] - trace.timeS()[row - 1])
                .filter(stepS -> stepS > 0)
                .sorted()
                .toArray();
        return stepsS.length == 0 ? 0 : stepsS[stepsS.length / 2];
    }
}

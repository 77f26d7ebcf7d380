package io.celltwin.traces.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Cuts a stream of samples into rests, charges and discharges, in constant memory. No segment spans a gap. */
public final class Segmenter {
    /** By default, a current within this share of the record's peak is a rest. */
    private static final double REST_SHARE = 0.02;

    public enum Mode {
        REST,
        CHARGE,
        DISCHARGE;

        /** Both currents may be in any one unit, such as sensor counts. The rest current itself is a rest. */
        public static Mode of(double current, double restCurrent) {
            return current > restCurrent ? CHARGE : current < -restCurrent ? DISCHARGE : REST;
        }
    }

    /**
     * Consecutive rows in one mode, both ends included.
     *
     * @param followsGap whether the time before the first row was not logged, as at the start of a record
     */
    public record Segment(Mode mode, int firstRow, int lastRow, boolean followsGap) {
        /** The last row before the segment's current starts, or its first row if that time was not logged. */
        public int onsetRow() {
            return followsGap ? firstRow : firstRow - 1;
        }
    }

    private final double restCurrent;
    private final Consumer<Segment> sink;
    private Mode mode = Mode.REST;
    private boolean afterGap = true;
    private int firstRow;
    private int row;

    /** The sink gets each segment when the first sample after it arrives. The rest current is in the samples' unit. */
    public Segmenter(double restCurrent, Consumer<Segment> sink) {
        this.restCurrent = restCurrent;
        this.sink = sink;
    }

    public static double defaultRestA(double peakA) {
        return REST_SHARE * peakA;
    }

    public static List<Segment> segments(Trace trace) {
        return segments(trace, defaultRestA(trace.peakA()));
    }

    public static List<Segment> segments(Trace trace, double restA) {
        List<Segment> segments = new ArrayList<>();
        Segmenter segmenter = new Segmenter(restA, segments::add);
        for (int row = 0; row < trace.rows(); row++) {
            segmenter.add(trace.currentA()[row], trace.gapBefore(row));
        }
        segmenter.finish();
        return segments;
    }

    public void add(double current, boolean followsGap) {
        Mode next = Mode.of(current, restCurrent);
        if (next != mode || followsGap) {
            finish();
            afterGap = followsGap || row == 0;
            mode = next;
        }
        row++;
    }

    /** Hands over the segment that is still open. */
    public void finish() {
        if (row != firstRow) {
            sink.accept(new Segment(mode, firstRow, row - 1, afterGap));
            firstRow = row;
        }
    }
}

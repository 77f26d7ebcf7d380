package io.celltwin.traces.internal.series;

import io.celltwin.support.internal.Durations;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** Makes time run forwards: it drops rows whose time is an outlier or repeats, and carries time on where it restarts. */
final class TimeRepair implements RepairStage {
    private static final int LOOKAHEAD = 8;
    private static final int HISTORY = 1 << 12;

    /** A time of day starts again at midnight, and a spreadsheet's "mm:ss.0" every hour. */
    private static final double[] WRAP_PERIODS_S = {Durations.DAY_S, Durations.HOUR_S};

    private final RepairStage next;
    private final SheetNotes notes;
    private final double stepS;
    private final boolean mayWrap;
    private final Deque<Sample> ahead = new ArrayDeque<>();
    private final Deque<RawRow> history = new ArrayDeque<>();
    private double runStartS = Double.NaN;
    private double lastS = Double.NEGATIVE_INFINITY;
    private double lastShiftedS = Double.NEGATIVE_INFINITY;
    private double shiftS;
    private boolean inOverlap;

    TimeRepair(double medianStepS, boolean mayWrap, SheetNotes notes, RepairStage next) {
        this.stepS = medianStepS;
        this.mayWrap = mayWrap;
        this.notes = notes;
        this.next = next;
    }

    @Override
    public void accept(Sample sample) {
        ahead.add(sample);
        if (ahead.size() > LOOKAHEAD) {
            filter(ahead.remove());
        }
    }

    @Override
    public void finish() {
        while (!ahead.isEmpty()) {
            filter(ahead.remove());
        }
        next.finish();
    }

    private void filter(Sample sample) {
        long line = sample.raw.line();
        boolean back = sample.timeS < lastS;
        inOverlap = inOverlap ? sample.timeS <= lastS : back && !isBackwardOutlier(sample) && isRepeat(sample);
        if (inOverlap) {
            notes.addAt(line, "a row that repeats an earlier one was left out.");
        } else if (back ? isBackwardOutlier(sample) : isForwardOutlier(sample)) {
            notes.addAt(line, "a row whose time jumps " + (back ? "back" : "ahead") + " and returns was left out.");
        } else {
            if (back) {
                continueAfterRestart(sample);
            }
            pass(sample);
        }
    }

    /** An outlier is followed by a jump to where time was. After a restart, time only creeps there. */
    private boolean isBackwardOutlier(Sample sample) {
        double beforeS = sample.timeS;
        for (Sample later : ahead) {
            if (later.timeS >= lastS) {
                return later.timeS - beforeS >= (lastS - sample.timeS) / 2 || sample.timeS > runStartS;
            }
            beforeS = later.timeS;
        }
        return ahead.isEmpty();
    }

    /** The rows after it go on from the row before it, and stay behind it. */
    private boolean isForwardOutlier(Sample sample) {
        if (ahead.size() < 2 || ahead.element().timeS >= sample.timeS) {
            return false;
        }
        Iterator<Sample> later = ahead.iterator();
        return later.next().timeS >= lastS && later.next().timeS < sample.timeS && !history.isEmpty();
    }

    /** Exports that were joined may overlap. A run that starts over from its first time is a new run. */
    private boolean isRepeat(Sample sample) {
        RawRow row = sample.raw;
        return sample.timeS > runStartS
                && history.stream()
                        .anyMatch(old -> old.time() == row.time()
                                && old.voltage() == row.voltage()
                                && old.current() == row.current());
    }

    private void continueAfterRestart(Sample sample) {
        RawRow before = history.getLast();
        runStartS = sample.timeS;
        history.clear();
        for (double wrapS : WRAP_PERIODS_S) {
            if (mayWrap && lastS < wrapS && sample.timeS + wrapS - lastS < 10 * stepS) {
                shiftS += wrapS;
                notes.addAt(sample.raw.line(), "time starts again like a clock's hand, and was counted on.");
                return;
            }
        }
        if (sample.timeS <= 2 * stepS
                && Math.abs(sample.step() - before.step()) > 0
                && !(sample.cycle() < before.cycle())) {
            shiftS = lastShiftedS;
            notes.addAt(sample.raw.line(), "time restarts with the step, so the steps' times were added up.");
            return;
        }
        shiftS = lastShiftedS - sample.timeS;
        sample.followsGap = true;
        notes.addAt(sample.raw.line(), "time restarts or jumps back, and was carried on from the row before.");
    }

    private void pass(Sample sample) {
        runStartS = Double.isNaN(runStartS) ? sample.timeS : runStartS;
        lastS = sample.timeS;
        lastShiftedS = Math.max(lastShiftedS, sample.timeS + shiftS);
        sample.timeS = lastShiftedS;
        history.add(sample.raw);
        if (history.size() > HISTORY) {
            history.remove();
        }
        next.accept(sample);
    }
}

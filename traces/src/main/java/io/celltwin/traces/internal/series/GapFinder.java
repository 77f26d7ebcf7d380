package io.celltwin.traces.internal.series;

import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.Trace;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Marks the time that was not logged: a long step across which the file's counter contradicts the integral, or without
 * a counter, a step of over an hour and over 100 median steps. It also holds the whole integral against the counter.
 */
final class GapFinder implements RepairStage {
    private static final double LONG_STEP_S = 10;
    private static final double LONG_STEP_MEDIANS = 5;

    /** A cycler that logs on events may leave this long between a rest's last row and the next step's first. */
    private static final double SLOW_LOGGING_S = 600;

    private static final double IDLE_STEP_S = 120;
    private static final double CONTRADICTION_SHARE = 0.3;
    private static final double MOVED_AT_REST_V = 0.25;
    private static final double TOTALS_TOLERANCE = 0.02;
    private static final double STEP_SHARE = 0.01;

    private final @Nullable Counter counter;
    private final double medianStepS;
    private final boolean meanCurrent;
    private final SheetNotes notes;
    private final Consumer<Sample> sink;
    private @Nullable Sample last;
    private double integratedAh;
    private double countedAh;

    /** With {@code meanCurrent}, each row's current is the mean since the row before. */
    GapFinder(
            @Nullable Counter counter,
            double medianStepS,
            boolean meanCurrent,
            SheetNotes notes,
            Consumer<Sample> sink) {
        this.counter = counter;
        this.medianStepS = medianStepS;
        this.meanCurrent = meanCurrent;
        this.notes = notes;
        this.sink = sink;
    }

    @Override
    public void accept(Sample sample) {
        if (last == null) {
            sample.counterAh = counter == null ? Double.NaN : 0;
            sample.followsGap = false;
        } else {
            follow(meanCurrent ? stepUp(last, sample) : last, sample);
        }
        last = sample;
        sink.accept(sample);
    }

    @Override
    public void finish() {
        if (counter != null
                && Math.abs(integratedAh - countedAh) > TOTALS_TOLERANCE * countedAh + 2 * counter.resolutionAh()) {
            notes.add(
                    "totals",
                    "the current integrates to " + Numbers.text(integratedAh, 4)
                            + " Ah in and out, but the file's own counter to " + Numbers.text(countedAh, 4)
                            + " Ah. The current may be logged too seldom or with too few digits.");
        }
    }

    /** Straight lines between rows give a mean's charge only if the current steps to it at the earlier row. */
    private Sample stepUp(Sample before, Sample now) {
        if (now.timeS == before.timeS
                || Math.abs(now.currentA - before.currentA) <= STEP_SHARE * Math.abs(now.currentA)) {
            return before;
        }
        Sample stepped = before.copy();
        stepped.currentA = now.currentA;
        notes.addAt(now.raw.line(), "the current is the mean since the row before, so a row was added where it steps.");
        sink.accept(stepped);
        return stepped;
    }

    private void follow(Sample before, Sample now) {
        double stepS = now.timeS - before.timeS;
        double integralAh = Trace.trapezoidAh(before.currentA, now.currentA, stepS);
        double chargeAh = counter == null || now.followsGap ? Double.NaN : counter.chargeAh(before, now);
        if (stepS > LONG_STEP_S
                && stepS > LONG_STEP_MEDIANS * medianStepS
                && isGap(before, now, chargeAh, integralAh)) {
            now.followsGap = true;
            notes.addAt(
                    now.raw.line(),
                    "gap",
                    "a gap of " + Durations.text(stepS) + " was not logged. No charge is integrated across it.");
        }
        if (!now.followsGap && !Double.isNaN(chargeAh)) {
            integratedAh += Math.abs(integralAh);
            countedAh += Math.abs(chargeAh);
        }
        now.counterAh = before.counterAh + (!Double.isNaN(chargeAh) ? chargeAh : now.followsGap ? 0 : integralAh);
    }

    private boolean isGap(Sample before, Sample now, double chargeAh, double integralAh) {
        double stepS = now.timeS - before.timeS;
        if (counter == null || Double.isNaN(chargeAh)) {
            return stepS > Durations.HOUR_S && stepS > 100 * medianStepS;
        }
        double slackAh =
                CONTRADICTION_SHARE * Math.max(Math.abs(chargeAh), Math.abs(integralAh)) + 2 * counter.resolutionAh();
        // One change of current, somewhere within the step, could give any charge between these two.
        double leastAh = Math.min(before.currentA, now.currentA) * stepS / Durations.HOUR_S;
        double mostAh = Math.max(before.currentA, now.currentA) * stepS / Durations.HOUR_S;
        // A counter that restarted in the gap hides what flowed, but the resting voltage does not.
        boolean hidden = now.raw.counter() != before.raw.counter()
                && mostAh == leastAh
                && mostAh == 0
                && Math.abs(now.voltageV - before.voltageV) > MOVED_AT_REST_V;
        boolean contradicts = Math.abs(chargeAh - integralAh) > slackAh;
        // Cutting a step in which nothing flowed loses no charge.
        boolean idle = Math.abs(chargeAh) <= counter.resolutionAh() && stepS > IDLE_STEP_S;
        return chargeAh < leastAh - slackAh
                || chargeAh > mostAh + slackAh
                || (contradicts && idle)
                || (stepS > SLOW_LOGGING_S && (hidden || contradicts));
    }
}

package io.celltwin.simulator.internal.engine;

import io.celltwin.profiles.internal.DurationLimits;
import io.celltwin.profiles.internal.Step;
import io.celltwin.simulator.internal.engine.RunResult.Reason;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;

/** Watches for the end of a whole run, and for a run that has stopped getting anywhere. */
final class RunTermination {
    // More of either within one simulated second means that the load has nowhere to go.
    private static final int MAX_STEPS_A_SECOND = 5000;
    private static final int MAX_TURNS_A_SECOND = 20;

    private final Until until;
    private double secondStartS;
    private int steps;
    private int turns;

    RunTermination(Until until) {
        this.until = until;
    }

    double timeS() {
        return until.timeS();
    }

    /** Whether the run's own end will close a step that nothing else does. */
    boolean willEnd(Step step) {
        return until.timeS() < Step.ENDLESS || (until.soh() > 0 && step.stops().isEmpty());
    }

    void countStep(double nowS) {
        startSecond(nowS);
        steps++;
    }

    void countTurn(double nowS) {
        startSecond(nowS);
        turns++;
    }

    private void startSecond(double nowS) {
        if (nowS >= secondStartS + 1) {
            secondStartS = nowS;
            steps = 0;
            turns = 0;
        }
    }

    boolean reached(CellRun cellRun) {
        return reason(cellRun) != Reason.FINISHED;
    }

    /** Why the run is over, if it ends now. */
    Reason reason(CellRun cellRun) {
        if (cellRun.nowS() >= until.timeS()) {
            return Reason.TIME;
        } else if (cellRun.battery().health().capacitySoh() <= until.soh()) {
            return Reason.SOH;
        } else if (cellRun.nowS() > DurationLimits.LONGEST_S) {
            throw new InputException(
                    "the run",
                    "it has not ended after 100 years, at SOH "
                            + Numbers.text(cellRun.battery().health().capacitySoh(), 3),
                    "Give it a time, or an end that the cell can reach.");
        }
        return steps > MAX_STEPS_A_SECOND || turns > MAX_TURNS_A_SECOND ? Reason.STALLED : Reason.FINISHED;
    }
}

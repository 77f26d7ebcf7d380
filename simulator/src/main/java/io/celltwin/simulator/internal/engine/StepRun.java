package io.celltwin.simulator.internal.engine;

import io.celltwin.profiles.internal.Ambient;
import io.celltwin.profiles.internal.Rating;
import io.celltwin.profiles.internal.Step;
import io.celltwin.profiles.internal.Stop;
import io.celltwin.profiles.internal.Waveform;
import io.celltwin.simulator.internal.engine.CutoffMonitor.Event;
import io.celltwin.simulator.internal.engine.StepEnd.Cause;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One playing of one step, piece by piece, until something ends it. */
final class StepRun {
    private static final Event RUN_OVER = new Event(Cause.RUN, "end of the run", Step.Response.END);
    private static final Event FILE_OVER = new Event(Cause.TIME, "end of the file", Step.Response.END);

    /** Times this close are one time that was summed in two ways. */
    private static final double SAME_S = 1e-7;

    private final Step step;
    private final CellRun life;
    private final RunTermination ending;
    private final Rating rating;
    private final Waveform.Playback playback;
    private final Waveform.Piece piece = new Waveform.Piece();
    private final StepSizeController strider;
    private final CutoffMonitor bounds;
    private final @Nullable StallDetector headway;
    private final double headwayPerAh;
    private final double startS;
    private double deadlineS;
    private Event atDeadline = new Event(Cause.TIME, "time", Step.Response.END);
    private double unit;
    private double pausedS;

    StepRun(Step step, CellRun life, RunTermination ending, Rating rating, Ambient ambient, SplittableRandom random) {
        this.step = step;
        this.life = life;
        this.ending = ending;
        this.rating = rating;
        startS = life.nowS();
        deadlineS = startS + step.durationS();
        for (Stop stop : step.stops()) {
            if (CutoffMonitor.dueS(stop, startS) < deadlineS) {
                deadlineS = CutoffMonitor.dueS(stop, startS);
                atDeadline = new Event(Cause.STOP, stop.text(), Step.Response.END);
            }
        }
        unit = step.control().unit(rating);
        playback = step.waveform().start(random);
        playback.next(piece);
        strider = new StepSizeController(life, ambient, rating, step.control(), piece);
        strider.startPiece(unit);
        double startA = strider.startA();
        bounds = new CutoffMonitor(step, rating, life.twin(), Double.isNaN(startA) ? 0 : startA);
        boolean certainToEnd = deadlineS < Step.ENDLESS || step.waveform().runsOut() || ending.willEnd(step);
        headway = certainToEnd ? null : new StallDetector(ambient, startS, life.soc());
        headwayPerAh = bounds.watchesThroughput() ? 1 / rating.capacityAh() : 0;
    }

    /** Refuses a steady power that is out of the cell's reach from the start. */
    void requireDeliverable() {
        if (step.waveform() instanceof Waveform.Constant && Double.isNaN(strider.startA())) {
            Twin twin = life.twin();
            double mostW = rating.lowerV() * Math.max(0, twin.sourceV() - rating.lowerV()) / twin.r0Ohm(-1);
            throw new InputException(
                    "step '" + step.text() + "'",
                    "the cell cannot deliver " + Numbers.text(-strider.demand(0)) + " W at SOC "
                            + Numbers.text(life.soc(), 3),
                    "Above its lower voltage limit it gives at most " + Numbers.text(mostW, 3) + " W there.");
        }
    }

    StepEnd play() {
        Event event = playPiece();
        while (event == null) {
            event = playback.next(piece) ? playPiece() : FILE_OVER;
        }
        return new StepEnd(
                step,
                event.cause(),
                event.reason(),
                startS,
                life.nowS(),
                strider.chargeAh(),
                pausedS,
                life.soc(),
                life.twin().voltageV(life.currentA()));
    }

    private @Nullable Event playPiece() {
        double pieceEndS = life.nowS() + piece.lengthS();
        double endS = Math.min(Math.min(pieceEndS, deadlineS), ending.timeS());
        strider.startPiece(unit);
        while (life.nowS() < endS) {
            Event event = strider.stride(bounds, endS);
            if (event != null && event.response() == Step.Response.END) {
                return event;
            } else if (event != null) {
                carryOn(event.response(), endS);
            }
            if (ending.reached(life) && life.nowS() < deadlineS) {
                return RUN_OVER;
            }
            requireHeadway();
        }
        return life.nowS() >= deadlineS - SAME_S ? atDeadline : ending.reached(life) ? RUN_OVER : null;
    }

    private void carryOn(Step.Response response, double endS) {
        if (response == Step.Response.TURN) {
            unit = -unit;
            strider.rescale(unit);
            ending.countTurn(life.nowS());
        } else {
            strider.rescale(0);
            pausedS += endS - life.nowS();
        }
    }

    private void requireHeadway() {
        if (headway != null && headway.lost(life.nowS(), life.soc(), headwayPerAh * strider.throughputAh())) {
            throw new InputException(
                    "step '" + step.text() + "'",
                    "it can never end: after " + Durations.text(life.nowS() - startS) + " the cell is at "
                            + Numbers.text(life.twin().voltageV(life.currentA()), 4) + " V, SOC "
                            + Numbers.text(life.soc(), 3) + " and "
                            + Numbers.text(life.twin().surfaceDegC(), 3) + " degC, and is getting no further",
                    "Give it a time with 'for', or a stop that the cell can reach.");
        }
    }
}

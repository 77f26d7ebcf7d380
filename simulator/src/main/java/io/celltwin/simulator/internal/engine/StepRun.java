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
    private final CellRun cellRun;
    private final RunTermination termination;
    private final Rating rating;
    private final Waveform.Playback playback;
    private final Waveform.Piece piece = new Waveform.Piece();
    private final StepSizeController controller;
    private final CutoffMonitor cutoffs;
    private final @Nullable StallDetector stallDetector;
    private final double capacitiesPerAh;
    private final double startS;
    private double deadlineS;
    private Event atDeadline = new Event(Cause.TIME, "time", Step.Response.END);
    private double unit;
    private double pausedS;

    StepRun(
            Step step,
            CellRun cellRun,
            RunTermination termination,
            Rating rating,
            Ambient ambient,
            SplittableRandom random) {
        this.step = step;
        this.cellRun = cellRun;
        this.termination = termination;
        this.rating = rating;
        startS = cellRun.nowS();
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
        controller = new StepSizeController(cellRun, ambient, rating, step.control(), piece);
        controller.startPiece(unit);
        double startA = controller.startA();
        cutoffs = new CutoffMonitor(step, rating, cellRun.battery(), Double.isNaN(startA) ? 0 : startA);
        boolean certainToEnd = deadlineS < Step.ENDLESS || step.waveform().runsOut() || termination.willEnd(step);
        stallDetector = certainToEnd ? null : new StallDetector(ambient, startS, cellRun.soc());
        capacitiesPerAh = cutoffs.stopsOnThroughput() ? 1 / rating.capacityAh() : 0;
    }

    /** Refuses a steady power that is out of the cell's reach from the start. */
    void requireDeliverable() {
        if (step.waveform() instanceof Waveform.Constant && Double.isNaN(controller.startA())) {
            Battery battery = cellRun.battery();
            double mostW =
                    rating.lowerV() * Math.max(0, battery.theveninV() - rating.lowerV()) / battery.resistanceOhm(-1);
            throw new InputException(
                    "step '" + step.text() + "'",
                    "the cell cannot deliver " + Numbers.text(-controller.demand(0)) + " W at SOC "
                            + Numbers.text(cellRun.soc(), 3),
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
                cellRun.nowS(),
                controller.chargeAh(),
                pausedS,
                cellRun.soc(),
                cellRun.voltageV());
    }

    private @Nullable Event playPiece() {
        double pieceEndS = cellRun.nowS() + piece.lengthS();
        double endS = Math.min(Math.min(pieceEndS, deadlineS), termination.timeS());
        controller.startPiece(unit);
        while (cellRun.nowS() < endS) {
            Event event = controller.takeTimeStep(cutoffs, endS);
            if (event != null && event.response() == Step.Response.END) {
                return event;
            } else if (event != null) {
                respondAtLimit(event.response(), endS);
            }
            if (termination.reached(cellRun) && cellRun.nowS() < deadlineS) {
                return RUN_OVER;
            }
            requireProgress();
        }
        return cellRun.nowS() >= deadlineS - SAME_S ? atDeadline : termination.reached(cellRun) ? RUN_OVER : null;
    }

    private void respondAtLimit(Step.Response response, double endS) {
        if (response == Step.Response.TURN) {
            unit = -unit;
            controller.rescale(unit);
            termination.countTurn(cellRun.nowS());
        } else {
            controller.rescale(0);
            pausedS += endS - cellRun.nowS();
        }
    }

    private void requireProgress() {
        if (stallDetector != null
                && stallDetector.stalled(cellRun.nowS(), cellRun.soc(), capacitiesPerAh * controller.throughputAh())) {
            throw new InputException(
                    "step '" + step.text() + "'",
                    "it can never end: after " + Durations.text(cellRun.nowS() - startS) + " the cell is at "
                            + Numbers.text(cellRun.voltageV(), 4) + " V, SOC "
                            + Numbers.text(cellRun.soc(), 3) + " and "
                            + Numbers.text(cellRun.battery().surfaceDegC(), 3) + " degC, and is getting no further",
                    "Give it a time with 'for', or a stop that the cell can reach.");
        }
    }
}

package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.profiles.internal.Control;
import io.celltwin.profiles.internal.Profile;
import io.celltwin.profiles.internal.Rating;
import io.celltwin.profiles.internal.Step;
import io.celltwin.profiles.internal.Waveform;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a cell through a profile, over and over, until the run's end. The result depends on nothing but the arguments. */
public final class Simulator {

    private final CellRun run;
    private final Consumer<StepEnd> steps;
    private final SplittableRandom random;
    private boolean firstPass = true;

    private Simulator(CellRun run, long seed, Consumer<StepEnd> steps) {
        this.run = run;
        this.steps = steps;
        random = new SplittableRandom(seed);
    }

    public static RunResult run(
            Cell cell, Profile profile, RunConditions conditions, Until until, Consumer<Samples> sink) {
        return run(cell, profile, conditions, until, sink, step -> {});
    }

    /**
     * Runs, and tells how each step ended.
     *
     * @param sink null to take no samples, which is faster and changes nothing else
     */
    public static RunResult run(
            Cell cell,
            Profile profile,
            RunConditions conditions,
            Until until,
            @Nullable Consumer<Samples> sink,
            Consumer<StepEnd> steps) {
        VoltageLimits limits = cell.limits();
        Rating rating = new Rating(cell.capacityAh(), cell.ocvV(0.5), limits.lowerV(), limits.upperV());
        profile.steps().forEach(step -> requireWithinLimits(step, limits.lowerV(), limits.upperV()));
        boolean endsOnlyByAging = until.timeS() == Step.ENDLESS && until.passes() == Until.NO_PASS_LIMIT;
        if (endsOnlyByAging && (cell.aging() == null || !conditions.ages())) {
            throw new InputException("the run", "the cell does not age, so it can never end", "Give it a time too.");
        }
        Battery battery = Twin.preAged(
                cell,
                conditions.soh(),
                conditions.ages(),
                conditions.soc(),
                conditions.ambient().degC(0));
        CellRun run = new CellRun(battery, rating, conditions, until, sink);
        return new Simulator(run, conditions.seed(), steps).repeat(profile, until.passes());
    }

    private RunResult repeat(Profile profile, long passes) {
        long done = 0;
        while (done < passes && play(profile)) {
            firstPass = false;
            done++;
        }
        RunResult.Reason reason = run.reason();
        if (reason == RunResult.Reason.STALLED && run.nowS() < 1) {
            throw new InputException(
                    "the load",
                    "it meets a limit of the cell, or a stop, as soon as it starts",
                    "Ask for less current, or start from another SOC.");
        }
        return run.finish(reason);
    }

    /** Returns false if the run ended first. */
    private boolean play(Profile profile) {
        if (profile instanceof Profile.Sequence sequence) {
            for (int i = 0; i < sequence.repeat(); i++) {
                for (Profile part : sequence.parts()) {
                    if (!play(part)) {
                        return false;
                    }
                }
            }
        } else if (run.isOver()) {
            return false;
        } else if (profile instanceof Step step) {
            StepRun stepRun = new StepRun(step, run, random);
            if (firstPass) {
                stepRun.requireDeliverable();
            }
            steps.accept(stepRun.play());
            run.countStep();
        }
        return true;
    }

    private static void requireWithinLimits(Step step, double lowerV, double upperV) {
        if (step.control() == Control.VOLTAGE
                && step.waveform() instanceof Waveform.Constant hold
                && (hold.value() < lowerV || hold.value() > upperV)) {
            throw new InputException(
                    "step '" + step.text() + "'",
                    "the voltage is beyond the cell's limits",
                    "Hold a voltage from " + Numbers.text(lowerV) + " to " + Numbers.text(upperV) + " V.");
        }
    }
}

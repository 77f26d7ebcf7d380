package io.celltwin.simulator.internal.engine;

import io.celltwin.profiles.internal.Step;

/**
 * How one step went, and the cell at its end.
 *
 * @param reason in words: "time", a stop as it was written, or the name of a limit
 * @param chargeAh what flowed into the cell, less what flowed out
 * @param pausedS the time for which a recorded load was left out at a limit
 */
public record StepEnd(
        Step step,
        Cause cause,
        String reason,
        double startS,
        double endS,
        double chargeAh,
        double pausedS,
        double soc,
        double voltageV) {
    /** What ends a step. */
    public enum Cause {
        /** Its time was up, or its file ran out. */
        TIME,
        STOP,
        /** A limit of voltage, SOC or power. */
        LIMIT,
        /** The whole run ended. */
        RUN
    }
}

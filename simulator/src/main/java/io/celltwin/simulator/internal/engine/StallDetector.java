package io.celltwin.simulator.internal.engine;

import io.celltwin.profiles.internal.Ambient;
import io.celltwin.support.internal.Durations;

/**
 * Stall detection: tells a step that is slow from one that can never end. A step progresses while it takes the cell to SOCs
 * that it has not yet visited; once it does not, and the ambient has been through its whole cycle, nothing new can happen.
 */
final class StallDetector {
    private static final double TIMEOUT_S = 2 * Durations.DAY_S;

    /** The least progress within the timeout. At this pace the whole range of SOC would take more than a century. */
    private static final double LEAST_SOC = 5e-5;

    private final double timeoutS;
    private double lowestSoc;
    private double highestSoc;
    private double markedProgress;
    private double markedS;

    StallDetector(Ambient ambient, double nowS, double soc) {
        timeoutS = TIMEOUT_S + ambient.cycleS();
        markedS = nowS;
        lowestSoc = soc;
        highestSoc = soc;
    }

    /** Whether the step has stalled. {@code throughput} is in capacities, and 0 unless a stop waits for it. */
    boolean stalled(double nowS, double soc, double throughput) {
        lowestSoc = Math.min(lowestSoc, soc);
        highestSoc = Math.max(highestSoc, soc);
        double progress = highestSoc - lowestSoc + throughput;
        if (progress >= markedProgress + LEAST_SOC) {
            markedProgress = progress;
            markedS = nowS;
        }
        return nowS - markedS > timeoutS;
    }
}

package io.celltwin.simulator.internal.engine;

import io.celltwin.profiles.internal.Ambient;
import io.celltwin.support.internal.Durations;

/**
 * Tells a step that is slow from one that can never end. A step makes headway while it takes the cell to SOCs that it has
 * not yet visited; once it does not, and the ambient has been through its whole cycle, nothing new can happen.
 */
final class StallDetector {
    private static final double PATIENCE_S = 2 * Durations.DAY_S;

    /** At this pace over the time of patience, the whole range of SOC would take more than a century. */
    private static final double LEAST_SOC = 5e-5;

    private final double patienceS;
    private double lowestSoc;
    private double highestSoc;
    private double markedReach;
    private double markedS;

    StallDetector(Ambient ambient, double nowS, double soc) {
        patienceS = PATIENCE_S + ambient.cycleS();
        markedS = nowS;
        lowestSoc = soc;
        highestSoc = soc;
    }

    /** {@code otherHeadway} is in capacities, for a step that waits for a throughput. */
    boolean lost(double nowS, double soc, double otherHeadway) {
        lowestSoc = Math.min(lowestSoc, soc);
        highestSoc = Math.max(highestSoc, soc);
        double reach = highestSoc - lowestSoc + otherHeadway;
        if (reach >= markedReach + LEAST_SOC) {
            markedReach = reach;
            markedS = nowS;
        }
        return nowS - markedS > patienceS;
    }
}

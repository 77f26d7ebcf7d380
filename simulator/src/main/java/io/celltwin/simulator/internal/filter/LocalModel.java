package io.celltwin.simulator.internal.filter;

import io.celltwin.cell.internal.Circuit;
import io.celltwin.simulator.internal.engine.OperatingPoint;
import io.celltwin.support.internal.Curve;

/** The cell's parameters around the filter's estimate. They move slowly, so they are looked up again only when it does. */
final class LocalModel {
    private static final double STALE_SOC = 0.002;
    private static final double STALE_K = 0.25;

    /** A smaller current may be a sensor's noise, and does not change the direction. */
    private static final double RESTING_C = 0.003;

    private final Circuit circuit;
    private final OperatingPoint point;
    private final double[] breakpoints;
    private final double restingA;
    private double soc = Double.NaN;
    private double degC;
    private double r0OhmPerK;

    // The stretch of SOC around the estimate over which the open-circuit voltage is a straight line.
    private double lineFromSoc;
    private double lineToSoc;
    private double lineSlopeV;

    LocalModel(Circuit circuit, double capacityAh) {
        this.circuit = circuit;
        point = new OperatingPoint(circuit);
        breakpoints = circuit.ocvV().socBreakpoints().toArray();
        restingA = RESTING_C * capacityAh;
    }

    /** Returns whether the parameters were looked up again. */
    boolean follow(double newSoc, double newDegC, double currentA) {
        boolean turned = Math.abs(currentA) > restingA && point.opposes(currentA);
        if (!turned && Math.abs(newSoc - soc) < STALE_SOC && Math.abs(newDegC - degC) < STALE_K) {
            return false;
        }
        soc = newSoc;
        degC = newDegC;
        point.moveTo(soc, degC, point.charging() != turned);
        r0OhmPerK = (circuit.r0Ohm().at(soc, degC + STALE_K, point.charging()) - point.r0Ohm()) / STALE_K;
        int segment = Curve.segment(breakpoints, soc);
        boolean inside = segment + 1 < breakpoints.length && breakpoints[segment] <= soc;
        lineFromSoc = inside ? Math.max(0, breakpoints[segment]) : soc;
        lineToSoc = inside ? Math.min(1, breakpoints[segment + 1]) : soc;
        lineSlopeV = lineToSoc > lineFromSoc ? (ocvV(lineToSoc) - ocvV(lineFromSoc)) / (lineToSoc - lineFromSoc) : 0;
        return true;
    }

    OperatingPoint point() {
        return point;
    }

    double tauS(int pair) {
        return circuit.pairs().get(pair).tauS().at(soc, degC, point.charging());
    }

    double r0Ohm(double atDegC) {
        return point.r0Ohm() + r0OhmPerK * (atDegC - degC);
    }

    /** Whether the open-circuit voltage is one straight line on both sides of an SOC, as far as the root of a square. */
    boolean straightAround(double atSoc, double squaredSpread) {
        double below = atSoc - lineFromSoc;
        double above = lineToSoc - atSoc;
        return below > 0 && above > 0 && below * below > squaredSpread && above * above > squaredSpread;
    }

    double lineV(double atSoc) {
        return point.ocvV() + lineSlopeV * (atSoc - soc);
    }

    double lineSlopeV() {
        return lineSlopeV;
    }

    /** Beyond empty and full the curve goes on as its own mirror image, where a flat end would bias the estimate. */
    double ocvV(double atSoc) {
        if (atSoc > 1) {
            return 2 * tableV(1) - tableV(2 - atSoc);
        }
        return atSoc < 0 ? 2 * tableV(0) - tableV(-atSoc) : tableV(atSoc);
    }

    private double tableV(double atSoc) {
        return circuit.ocvV().at(atSoc, degC, false);
    }
}

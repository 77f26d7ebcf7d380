package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Hysteresis;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.cell.internal.aging.Thermodynamics;
import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Durations;
import java.util.Arrays;

/**
 * A cell's electrical and thermal state, and the equations that move it. Positive current charges.
 *
 * <p>It moves in strides: stretches so short in SOC and temperature that the current and every parameter change along a
 * straight line, for which the circuit has a closed form. A stride is first planned, which changes nothing and can be
 * repeated to find a stop or to meet a voltage, and then committed. Samples are read off the plan, so they cost little
 * and their period has no effect on the result.
 */
public final class Twin {
    private static final double STRIDE_SOC = 0.02;
    private static final double STRIDE_K = 0.25;

    /** A time constant is held through a stride, so one that varies calls for shorter strides. */
    private static final double STRIDE_SOC_WITH_VARYING_TAU = 0.005;

    /** A temperature that moves less than this needs no stride shorter than its own time constant. */
    private static final double NEGLIGIBLE_K = 0.005;

    private static final double AT_BREAKPOINT_SOC = 1e-7;
    private static final int MAX_STRIDES_PER_ADVANCE = 10_000;

    private final double capacityAs;
    private final Parameter[] tauS;
    private final double hysteresisRate;
    private final double[] breakpoints;
    private final double strideSoc;

    /** The RC pairs, and then hysteresis if the cell has it. */
    private final Relaxation[] relaxations;

    private final ThermalModel heat;
    private OperatingPoint start;
    private OperatingPoint end;
    private double soc;
    private double socPerAs;
    private double resistanceFactor = 1;

    // The planned stride.
    private double lengthS;
    private double fromA;
    private double toA;
    private double ambientDegC;
    private double endSoc;
    private double meanOverpotentialV;

    /** A new cell at rest. */
    public Twin(Cell cell, double soc, double temperatureDegC) {
        Hysteresis hysteresis = cell.circuit().hysteresis();
        capacityAs = cell.capacityAh() * Durations.HOUR_S;
        tauS = cell.circuit().pairs().stream().map(RcPair::tauS).toArray(Parameter[]::new);
        hysteresisRate = hysteresis == null ? 0 : hysteresis.rate();
        breakpoints = cell.circuit().socBreakpoints();
        boolean constantTaus = Arrays.stream(tauS).allMatch(Parameter.Constant.class::isInstance);
        strideSoc = constantTaus ? STRIDE_SOC : STRIDE_SOC_WITH_VARYING_TAU;
        relaxations = new Relaxation[tauS.length + (hysteresis == null ? 0 : 1)];
        Arrays.setAll(relaxations, i -> new Relaxation());
        heat = new ThermalModel(cell.thermal(), temperatureDegC);
        start = new OperatingPoint(cell.circuit());
        end = new OperatingPoint(cell.circuit());
        start.moveTo(soc, temperatureDegC, false);
        this.soc = soc;
        socPerAs = 1 / capacityAs;
    }

    /** Scales the capacity and every resistance. SOC is a fraction of the capacity that is left, and does not change. */
    public void setHealth(Health health) {
        socPerAs = 1 / (capacityAs * health.capacitySoh());
        resistanceFactor = health.resistanceFactor();
    }

    public double soc() {
        return soc;
    }

    public double surfaceDegC() {
        return heat.surfaceDegC();
    }

    public double coreDegC() {
        return heat.coreDegC();
    }

    /** The terminal voltage at this instant, if this current flows. */
    public double voltageV(double currentA) {
        return sourceV() + currentA * r0Ohm(currentA);
    }

    /** Runs for any length of time under a current that moves in a straight line, and returns the mean voltage. */
    public double advance(double startA, double endA, double seconds, double ambient) {
        double slope = (endA - startA) / seconds;
        double voltSeconds = 0;
        for (double left = seconds; left > 0; ) {
            double currentA = endA - slope * left;
            double reach = reachS(Math.abs(currentA) > Math.abs(endA) ? currentA : endA, ambient, left);
            double length = Math.min(left, Math.max(reach, seconds / MAX_STRIDES_PER_ADVANCE));
            left -= length;
            plan(currentA, endA - slope * left, length, ambient);
            voltSeconds += meanVoltageV() * length;
            commit();
        }
        return seconds > 0 ? voltSeconds / seconds : voltageV(endA);
    }

    /** The voltage behind the series resistance, which no change of current can make jump. */
    double sourceV() {
        double voltageV = start.ocvV();
        for (Relaxation relaxation : relaxations) {
            voltageV += relaxation.voltageV();
        }
        return voltageV;
    }

    /** The series resistance in the direction of a current. */
    double r0Ohm(double currentA) {
        face(currentA);
        return start.r0Ohm() * resistanceFactor;
    }

    private void face(double currentA) {
        if (start.opposes(currentA)) {
            start.moveTo(soc, heat.coreDegC(), currentA > 0);
        }
    }

    /** The longest stride, up to a limit, that stays accurate under a current. */
    double reachS(double currentA, double ambient, double limitS) {
        face(currentA);
        double reach = limitS;
        double socPerS = socPerS(currentA);
        double room = Math.min(strideSoc, roomToBreakpoint(socPerS > 0));
        if (Math.abs(socPerS) * reach > room) {
            reach = room / Math.abs(socPerS);
        }
        double unsettledV = 0;
        for (int i = 0; i < tauS.length; i++) {
            unsettledV += Math.abs(resistanceFactor * start.settledV(i, currentA) - relaxations[i].voltageV());
        }
        double heatW = startHeatW(currentA);
        double kelvinPerS =
                Math.max(Math.abs(heat.coreSlope(heatW, ambient)), Math.abs(heat.surfaceSlope(heatW, ambient)))
                        + Math.abs(currentA) * unsettledV * heat.kelvinPerJoule();
        if (kelvinPerS * reach > NEGLIGIBLE_K) {
            double resolvedS = Math.max(NEGLIGIBLE_K / kelvinPerS, 0.5 / heat.fastestRate());
            reach = Math.min(reach, Math.min(STRIDE_K / kelvinPerS, resolvedS));
        }
        return reach;
    }

    private double roomToBreakpoint(boolean upwards) {
        double from = upwards ? soc + AT_BREAKPOINT_SOC : soc - AT_BREAKPOINT_SOC;
        int next = Curve.segment(breakpoints, from);
        if (upwards && breakpoints[next] <= from && next + 1 < breakpoints.length) {
            next++;
        }
        double room = upwards ? breakpoints[next] - soc : soc - breakpoints[next];
        return room >= AT_BREAKPOINT_SOC ? room : Double.POSITIVE_INFINITY;
    }

    private double socPerS(double currentA) {
        return start.storedA(currentA) * socPerAs - start.leakPerS();
    }

    private double startHeatW(double currentA) {
        double overpotentialV = sourceV() - start.ocvV() + currentA * start.r0Ohm() * resistanceFactor;
        return currentA * (overpotentialV + Thermodynamics.of(heat.coreDegC()) * start.entropicVPerK());
    }

    /** Works out one stride, without taking it. */
    void plan(double startA, double endA, double seconds, double ambient) {
        double meanA = (startA + endA) / 2;
        face(meanA);
        fromA = startA;
        toA = endA;
        lengthS = seconds;
        ambientDegC = ambient;
        endSoc = soc + seconds * socPerS(meanA);
        for (int i = 0; i < tauS.length; i++) {
            relaxations[i].span(seconds / tauS[i].at((soc + endSoc) / 2, heat.coreDegC(), start.charging()));
        }
        if (hysteresisRate > 0) {
            relaxations[tauS.length].span(hysteresisRate * Math.abs(start.storedA(meanA)) * socPerAs * seconds);
        }
        // The parameters at the end depend on the heat, so a first pass holds them at their starting values.
        solve(start);
        end.moveTo(endSoc, heat.endCoreDegC(), start.charging());
        solve(end);
    }

    private void solve(OperatingPoint last) {
        for (int i = 0; i < tauS.length; i++) {
            relaxations[i].aim(resistanceFactor * start.settledV(i, fromA), resistanceFactor * last.settledV(i, toA));
        }
        if (hysteresisRate > 0) {
            relaxations[tauS.length].aim(start.settledHysteresisV(), last.settledHysteresisV());
        }
        double firstV = resistanceFactor * start.r0Ohm() * fromA;
        double lastV = resistanceFactor * last.r0Ohm() * toA;
        double riseV = lastV - firstV;
        meanOverpotentialV = (firstV + lastV) / 2;
        for (Relaxation relaxation : relaxations) {
            meanOverpotentialV += relaxation.meanV();
            riseV += relaxation.endV() - relaxation.voltageV();
        }
        // Heat is I (V - OCV) + I T dOCV/dT (Bernardi et al. 1985). The last term is the covariance of two ramps.
        double reversibleV = Thermodynamics.of(heat.coreDegC()) * (start.entropicVPerK() + last.entropicVPerK()) / 2;
        double heatW = (fromA + toA) / 2 * (meanOverpotentialV + reversibleV) + (toA - fromA) * riseV * (1.0 / 12);
        heat.plan(heatW, ambientDegC, lengthS);
    }

    /** Takes the planned stride. */
    void commit() {
        for (Relaxation relaxation : relaxations) {
            relaxation.commit();
        }
        heat.commit();
        soc = endSoc;
        OperatingPoint spare = start;
        start = end;
        end = spare;
    }

    double meanVoltageV() {
        return (start.ocvV() + end.ocvV()) / 2 + meanOverpotentialV;
    }

    double endVoltageV() {
        double voltageV = end.ocvV() + toA * end.r0Ohm() * resistanceFactor;
        for (Relaxation relaxation : relaxations) {
            voltageV += relaxation.endV();
        }
        return voltageV;
    }

    double meanA() {
        return (fromA + toA) / 2;
    }

    double endA() {
        return toA;
    }

    double endSoc() {
        return endSoc;
    }

    double endSurfaceDegC() {
        return heat.endSurfaceDegC();
    }

    double meanCoreDegC() {
        return (heat.coreDegC() + heat.endCoreDegC()) / 2;
    }

    /** A bound on how far the planned voltage strays from the straight line between its ends. */
    double bulgeV() {
        double bulgeV = 0;
        for (Relaxation relaxation : relaxations) {
            double x = relaxation.timeConstants();
            bulgeV += Math.abs(relaxation.transientV()) * (x < 2 ? x * x / 8 : 1);
        }
        return bulgeV;
    }

    /** Describes the inside of the planned stride. */
    void describe(DenseOutput shape) {
        double lineFromV = start.ocvV() + fromA * start.r0Ohm() * resistanceFactor;
        double lineToV = endVoltageV();
        for (int i = 0; i < relaxations.length; i++) {
            double transientV = relaxations[i].transientV();
            lineFromV += relaxations[i].voltageV() - transientV;
            lineToV -= transientV * relaxations[i].decay();
            shape.setTransient(i, transientV, relaxations[i].timeConstants() / lengthS);
        }
        shape.currentA().line(fromA, toA, lengthS);
        shape.voltageV().line(lineFromV, lineToV, lengthS);
        shape.soc().parabola(soc, socPerS(fromA), endSoc, lengthS);
        double kelvinPerS = heat.surfaceSlope(startHeatW(fromA), ambientDegC);
        shape.temperatureDegC().parabola(heat.surfaceDegC(), kelvinPerS, heat.endSurfaceDegC(), lengthS);
    }

    int transients() {
        return relaxations.length;
    }
}

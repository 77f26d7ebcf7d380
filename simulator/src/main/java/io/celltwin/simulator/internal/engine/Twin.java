package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.AgedCell;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.cell.internal.aging.AgingIntegrator;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.cell.internal.aging.Thermodynamics;
import io.celltwin.support.internal.Curve;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One cell's electrical, thermal and aging state, and the equations that move it. A time step is so short in SOC and
 * temperature that the current and every parameter change along a straight line, for which the circuit has a closed form.
 */
public final class Twin implements Battery {
    private static final double MAX_STEP_SOC = 0.02;
    private static final double MAX_STEP_K = 0.25;

    /** A time constant is held through a time step, so one that varies calls for shorter time steps. */
    private static final double MAX_STEP_SOC_WITH_VARYING_TAU = 0.005;

    /** A temperature that moves less than this needs no time step shorter than its own time constant. */
    private static final double NEGLIGIBLE_K = 0.005;

    /** Tables over SOH are read again after this much fade, which moves the voltage by a fraction of a millivolt. */
    private static final double STALE_SOH = 0.0005;

    private static final double AT_BREAKPOINT_SOC = 1e-7;
    private static final int MAX_STEPS_PER_ADVANCE = 10_000;

    private final Cell cell;
    private final int pairs;
    private final double hysteresisRate;
    private final double maxStepSoc;
    private final double[] breakpoints;

    /** The RC pairs, and then hysteresis if the cell has it. */
    private final Relaxation[] relaxations;

    private final @Nullable AgingIntegrator aging;
    private Health health;
    private AgedCell aged;
    private ThermalModel heat;
    private OperatingPoint start;
    private OperatingPoint end;
    private double soc;
    private double socPerAs;

    // The planned time step.
    private double lengthS;
    private double fromA;
    private double toA;
    private double ambientDegC;
    private double endSoc;
    private double meanOverpotentialV;

    /** A cell at rest, whose health stays as given. */
    public Twin(Cell cell, Health health, double soc, double temperatureDegC) {
        this(cell, health, null, soc, temperatureDegC);
    }

    private Twin(Cell cell, Health health, @Nullable AgingIntegrator aging, double soc, double temperatureDegC) {
        this.cell = cell;
        this.health = health;
        this.aging = aging;
        aged = cell.at(health);
        Circuit circuit = aged.tables();
        pairs = circuit.pairs().size();
        hysteresisRate = circuit.hysteresisRate();
        breakpoints = circuit.socBreakpoints();
        boolean constantTaus = circuit.pairs().stream().allMatch(pair -> pair.tauS() instanceof Parameter.Constant);
        maxStepSoc = constantTaus ? MAX_STEP_SOC : MAX_STEP_SOC_WITH_VARYING_TAU;
        relaxations = new Relaxation[pairs + (hysteresisRate > 0 ? 1 : 0)];
        start = new OperatingPoint(aged);
        end = new OperatingPoint(aged);
        socPerAs = aged.socPerAs();
        restAt(soc, temperatureDegC);
    }

    /** A cell at rest that its law has aged to a capacity SOH. It goes on aging if it has a law and {@code ages} is set. */
    static Twin preAged(Cell cell, double soh, boolean ages, double soc, double temperatureDegC) {
        Aging law = cell.aging();
        AgingIntegrator aging = law == null ? null : new AgingIntegrator(law, cell::ocvV, soc, soh);
        return new Twin(
                cell, aging == null ? new Health(soh, 1) : aging.health(), ages ? aging : null, soc, temperatureDegC);
    }

    /** Puts the cell at rest in another state, as after a gap in a log. Its health stays. */
    void restAt(double newSoc, double temperatureDegC) {
        soc = newSoc;
        Arrays.setAll(relaxations, i -> new Relaxation());
        heat = new ThermalModel(cell.thermal(), temperatureDegC);
        start.moveTo(soc, temperatureDegC, false);
        if (aging != null) {
            aging.restartAt(soc);
        }
    }

    @Override
    public boolean endsAgingInterval(double currentA) {
        return aging != null && aging.reverses(currentA);
    }

    /** SOC is a fraction of the capacity that is left, so an update does not change it. */
    @Override
    public void updateHealth() {
        if (aging != null) {
            health = aging.update();
            aged = cell.at(health, aged, STALE_SOH);
            socPerAs = aged.socPerAs();
            end.setCell(aged);
            start.setCell(aged);
        }
    }

    @Override
    public Health health() {
        return health;
    }

    @Override
    public double soc() {
        return soc;
    }

    @Override
    public double surfaceDegC() {
        return heat.surfaceDegC();
    }

    /** Runs for any length of time under a current that moves in a straight line, and returns the mean voltage. */
    public double advance(double startA, double endA, double seconds, double ambient) {
        double slope = (endA - startA) / seconds;
        double voltSeconds = 0;
        double startDegC = heat.coreDegC();
        if (aging != null && (aging.isDue() || aging.reverses(startA + endA))) {
            updateHealth();
        }
        for (double left = seconds; left > 0; ) {
            double currentA = endA - slope * left;
            double stepS = maxStepS(Math.abs(currentA) > Math.abs(endA) ? currentA : endA, ambient, left);
            double length = Math.min(left, Math.max(stepS, seconds / MAX_STEPS_PER_ADVANCE));
            left -= length;
            plan(currentA, endA - slope * left, length, ambient);
            voltSeconds += ((start.ocvV() + end.ocvV()) / 2 + meanOverpotentialV) * length;
            move();
        }
        addStress(seconds, (startA + endA) / 2, startDegC);
        return seconds > 0 ? voltSeconds / seconds : voltageV(endA);
    }

    @Override
    public double theveninV() {
        double voltageV = start.ocvV();
        for (Relaxation relaxation : relaxations) {
            voltageV += relaxation.voltageV();
        }
        return voltageV;
    }

    @Override
    public double resistanceOhm(double currentA) {
        selectDirection(currentA);
        return start.r0Ohm();
    }

    private void selectDirection(double currentA) {
        if (start.opposes(currentA)) {
            start.moveTo(soc, heat.coreDegC(), currentA > 0);
        }
    }

    @Override
    public double maxStepS(double currentA, double ambient, double limitS) {
        selectDirection(currentA);
        double stepS = limitS;
        double socPerS = socPerS(currentA);
        double room = Math.min(maxStepSoc, roomToBreakpoint(socPerS > 0));
        if (Math.abs(socPerS) * stepS > room) {
            stepS = room / Math.abs(socPerS);
        }
        double unsettledV = 0;
        for (int i = 0; i < pairs; i++) {
            unsettledV += Math.abs(start.steadyStateV(i, currentA) - relaxations[i].voltageV());
        }
        double heatW = startHeatW(currentA);
        double kelvinPerS =
                Math.max(Math.abs(heat.coreSlope(heatW, ambient)), Math.abs(heat.surfaceSlope(heatW, ambient)))
                        + Math.abs(currentA) * unsettledV * heat.kelvinPerJoule();
        if (kelvinPerS * stepS > NEGLIGIBLE_K) {
            double resolvedS = Math.max(NEGLIGIBLE_K / kelvinPerS, 0.5 / heat.fastestRate());
            stepS = Math.min(stepS, Math.min(MAX_STEP_K / kelvinPerS, resolvedS));
        }
        return stepS;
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
        return start.storedA(currentA) * socPerAs - start.selfDischargePerS();
    }

    private double startHeatW(double currentA) {
        double overpotentialV = theveninV() - start.ocvV() + start.ohmicV(currentA);
        return currentA * (overpotentialV + Thermodynamics.kelvin(heat.coreDegC()) * start.entropicVPerK());
    }

    @Override
    public void plan(double startA, double endA, double seconds, double ambient) {
        double meanA = (startA + endA) / 2;
        selectDirection(meanA);
        fromA = startA;
        toA = endA;
        lengthS = seconds;
        ambientDegC = ambient;
        endSoc = soc + seconds * socPerS(meanA);
        for (int i = 0; i < pairs; i++) {
            relaxations[i].setStep(seconds / start.tauS(i, (soc + endSoc) / 2, heat.coreDegC()));
        }
        if (hysteresisRate > 0) {
            relaxations[pairs].setStep(hysteresisRate * Math.abs(start.storedA(meanA)) * socPerAs * seconds);
        }
        // The parameters at the end depend on the heat, so a first pass holds them at their starting values.
        solve(start);
        end.moveTo(endSoc, heat.endCoreDegC(), start.charging());
        solve(end);
    }

    private void solve(OperatingPoint last) {
        for (int i = 0; i < pairs; i++) {
            relaxations[i].setTarget(start.steadyStateV(i, fromA), last.steadyStateV(i, toA));
        }
        if (hysteresisRate > 0) {
            relaxations[pairs].setTarget(start.steadyStateHysteresisV(), last.steadyStateHysteresisV());
        }
        double firstV = start.r0Ohm() * fromA;
        double lastV = last.r0Ohm() * toA;
        double riseV = lastV - firstV;
        meanOverpotentialV = (firstV + lastV) / 2;
        for (Relaxation relaxation : relaxations) {
            meanOverpotentialV += relaxation.meanV();
            riseV += relaxation.endV() - relaxation.voltageV();
        }
        // Heat is I (V - OCV) + I T dOCV/dT (Bernardi et al. 1985). The last term is the covariance of two ramps.
        double reversibleV =
                Thermodynamics.kelvin(heat.coreDegC()) * (start.entropicVPerK() + last.entropicVPerK()) / 2;
        double heatW = (fromA + toA) / 2 * (meanOverpotentialV + reversibleV) + (toA - fromA) * riseV * (1.0 / 12);
        heat.plan(heatW, ambientDegC, lengthS);
    }

    @Override
    public void commit(double elapsedS) {
        double startDegC = heat.coreDegC();
        move();
        addStress(elapsedS, (fromA + toA) / 2, startDegC);
    }

    private void addStress(double seconds, double meanA, double startDegC) {
        if (aging != null) {
            aging.add(seconds, meanA / cell.capacityAh(), soc, (startDegC + heat.coreDegC()) / 2);
        }
    }

    private void move() {
        for (Relaxation relaxation : relaxations) {
            relaxation.commit();
        }
        heat.commit();
        soc = endSoc;
        OperatingPoint spare = start;
        start = end;
        end = spare;
    }

    @Override
    public double plannedVoltageV() {
        double voltageV = end.ocvV() + end.ohmicV(toA);
        for (Relaxation relaxation : relaxations) {
            voltageV += relaxation.endV();
        }
        return voltageV;
    }

    @Override
    public double plannedSoc() {
        return endSoc;
    }

    @Override
    public double plannedSurfaceDegC() {
        return heat.endSurfaceDegC();
    }

    @Override
    public double interpolationErrorV() {
        double errorV = 0;
        for (Relaxation relaxation : relaxations) {
            double x = relaxation.timeConstants();
            errorV += Math.abs(relaxation.transientV()) * (x < 2 ? x * x / 8 : 1);
        }
        return errorV;
    }

    @Override
    public void describe(DenseOutput output) {
        double lineFromV = start.ocvV() + start.ohmicV(fromA);
        double lineToV = plannedVoltageV();
        for (int i = 0; i < relaxations.length; i++) {
            double transientV = relaxations[i].transientV();
            lineFromV += relaxations[i].voltageV() - transientV;
            lineToV -= transientV * relaxations[i].decay();
            output.setTransient(i, transientV, relaxations[i].timeConstants() / lengthS);
        }
        output.currentA.line(fromA, toA, lengthS);
        output.voltageV.line(lineFromV, lineToV, lengthS);
        output.soc.parabola(soc, socPerS(fromA), endSoc, lengthS);
        double kelvinPerS = heat.surfaceSlope(startHeatW(fromA), ambientDegC);
        output.temperatureDegC.parabola(heat.surfaceDegC(), kelvinPerS, heat.endSurfaceDegC(), lengthS);
    }

    @Override
    public int transients() {
        return relaxations.length;
    }
}

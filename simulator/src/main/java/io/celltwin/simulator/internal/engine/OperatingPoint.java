package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.Hysteresis;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.support.internal.Durations;
import org.jspecify.annotations.Nullable;

/** A new cell's parameters, looked up at one SOC, temperature and direction. It is reused, so moving allocates nothing. */
public final class OperatingPoint {
    /** Self-discharge stops here, so that a stored cell never passes empty. */
    private static final double EMPTY_SOC = 1e-6;

    private final Circuit circuit;
    private final RcPair[] pairs;
    private final @Nullable Hysteresis hysteresis;
    private final double[] pairOhm;
    private final double[] saturationA;
    private boolean charging;
    private double ocvV;
    private double r0Ohm;
    private double hysteresisV;
    private double entropicVPerK;
    private double efficiency;
    private double leakPerS;

    public OperatingPoint(Circuit circuit) {
        this.circuit = circuit;
        pairs = circuit.pairs().toArray(RcPair[]::new);
        hysteresis = circuit.hysteresis();
        pairOhm = new double[pairs.length];
        saturationA = new double[pairs.length];
    }

    public void moveTo(double soc, double degC, boolean isCharging) {
        charging = isCharging;
        ocvV = circuit.ocvV().at(soc, degC, charging);
        r0Ohm = circuit.r0Ohm().at(soc, degC, charging);
        for (int i = 0; i < pairs.length; i++) {
            Parameter saturation = pairs[i].saturationCurrentA();
            pairOhm[i] = pairs[i].rOhm().at(soc, degC, charging);
            saturationA[i] = saturation == null ? Double.POSITIVE_INFINITY : saturation.at(soc, degC, charging);
        }
        hysteresisV = hysteresis == null ? 0 : hysteresis.voltageV().at(soc, degC, charging);
        entropicVPerK = circuit.entropicVPerK().at(soc, degC, charging);
        efficiency = charging ? circuit.coulombicEfficiency().at(soc, degC, true) : 1;
        leakPerS = soc > EMPTY_SOC ? circuit.selfDischargePerDay().at(soc, degC, charging) * (1 / Durations.DAY_S) : 0;
    }

    /** Whether a current calls for the other direction's parameters. A rest keeps the present ones. */
    public boolean opposes(double currentA) {
        return charging ? currentA < 0 : currentA > 0;
    }

    public boolean charging() {
        return charging;
    }

    public double ocvV() {
        return ocvV;
    }

    public double r0Ohm() {
        return r0Ohm;
    }

    /** The voltage at which a pair settles under a current. */
    public double settledV(int pair, double currentA) {
        return pairOhm[pair] * RcPair.driveA(currentA, saturationA[pair]);
    }

    /** The voltage at which hysteresis settles in this direction. */
    public double settledHysteresisV() {
        return charging ? hysteresisV : -hysteresisV;
    }

    /** The part of a current that changes the SOC. */
    public double storedA(double currentA) {
        return efficiency * currentA;
    }

    /** The SOC that self-discharge takes in a second. */
    public double leakPerS() {
        return leakPerS;
    }

    double entropicVPerK() {
        return entropicVPerK;
    }
}

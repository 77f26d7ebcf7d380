package io.celltwin.traces.internal.inspect;

import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.series.Sample;

/** What happened over a stretch of time: a cycle, a record or a whole file. */
public final class Totals {
    private double durationS;
    private double chargeAh;
    private double dischargeAh;
    private double minVoltageV = Double.POSITIVE_INFINITY;
    private double maxVoltageV = Double.NEGATIVE_INFINITY;
    private long gaps;

    Totals() {}

    /** Gaps included. */
    public double durationS() {
        return durationS;
    }

    public double chargeAh() {
        return chargeAh;
    }

    public double dischargeAh() {
        return dischargeAh;
    }

    /** Not finite if there is no voltage. */
    public double minVoltageV() {
        return minVoltageV;
    }

    public double maxVoltageV() {
        return maxVoltageV;
    }

    public long gaps() {
        return gaps;
    }

    /** Adds the step from one sample to the next, by the trapezoid rule on each direction of the current. */
    void add(Sample before, Sample now) {
        double stepS = now.timeS() - before.timeS();
        durationS += stepS;
        if (now.followsGap()) {
            gaps++;
        } else {
            chargeAh += Trace.trapezoidAh(Math.max(0, before.currentA()), Math.max(0, now.currentA()), stepS);
            dischargeAh += Trace.trapezoidAh(Math.max(0, -before.currentA()), Math.max(0, -now.currentA()), stepS);
        }
        addVoltage(now.voltageV());
    }

    void add(Totals other) {
        durationS += other.durationS;
        chargeAh += other.chargeAh;
        dischargeAh += other.dischargeAh;
        minVoltageV = Math.min(minVoltageV, other.minVoltageV);
        maxVoltageV = Math.max(maxVoltageV, other.maxVoltageV);
        gaps += other.gaps;
    }

    void addVoltage(double voltageV) {
        if (voltageV < minVoltageV) {
            minVoltageV = voltageV;
        }
        if (voltageV > maxVoltageV) {
            maxVoltageV = voltageV;
        }
    }
}

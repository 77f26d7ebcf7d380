package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.aging.AgingIntegrator;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.profiles.internal.Control;
import java.util.function.Consumer;

/** Reads samples off each time step, and hands them on in blocks. */
final class Sampler {
    /** Samples per block: enough to repay the start of each loop over a block, and few enough to stay in the cache. */
    private static final int BLOCK = 1024;

    private static final int MAX_CAPACITY = 1 << 16;

    private final Battery battery;
    private final Ambient ambient;
    private final Consumer<Samples> sink;
    private final Samples samples;
    private final DenseOutput output;
    private final double periodS;
    private Health health;
    private double healthAtS;

    /** How many of the block's samples have their SOH. The rest wait for the end of the aging interval. */
    private int labelled;

    Sampler(Battery battery, RunConditions conditions, Consumer<Samples> sink) {
        this.battery = battery;
        this.ambient = conditions.ambient();
        this.periodS = conditions.periodS();
        this.health = battery.health();
        this.sink = sink;
        samples = new Samples((int) Math.min(MAX_CAPACITY, BLOCK + AgingIntegrator.INTERVAL_S / periodS + 2), periodS);
        output = new DenseOutput(battery.transients(), periodS);
    }

    /** Takes the samples of the planned time step, over which a control's demand moves in a straight line. */
    void take(double startS, double endS, Control control, double fromDemand, double toDemand) {
        long due = (long) Math.ceil(endS / periodS - Samples.SAME_TIME) - count();
        if (due <= 0) {
            return;
        }
        battery.describe(output);
        output.ambientDegC.line(ambient.degC(startS), ambient.degC(endS), endS - startS);
        while (due > 0) {
            if (samples.size() == samples.capacity()) {
                label(samples.timeS(samples.size()), health);
            }
            int from = samples.size();
            int to = (int) Math.min(samples.capacity(), from + due);
            output.write(samples, from, to, Math.max(0, samples.timeS(from) - startS));
            if (!control.setsCurrent()) {
                double slope = (toDemand - fromDemand) / (endS - startS);
                for (int i = from; i < to; i++) {
                    meet(i, control, fromDemand + slope * (samples.timeS(i) - startS));
                }
            }
            samples.grow(to - from);
            due -= to - from;
        }
    }

    /** A time step meets a voltage, a power or a resistance at its ends. This makes a sample between them meet it too. */
    private void meet(int index, Control control, double demand) {
        if (control.setsVoltage()) {
            samples.voltageV()[index] = demand;
        } else {
            samples.currentA()[index] = control.currentA(demand, samples.voltageV()[index], 0);
        }
    }

    /** Interpolates the waiting samples' SOH up to a new health, and passes on a block that is due. */
    void label(double nowS, Health now) {
        double intervalS = nowS - healthAtS;
        double share = intervalS > 0 ? (samples.timeS(labelled) - healthAtS) / intervalS : 0;
        double sharePerSample = intervalS > 0 ? periodS / intervalS : 0;
        ramp(samples.capacitySoh, health.capacitySoh(), now.capacitySoh(), share, sharePerSample);
        ramp(samples.resistanceSoh, health.resistanceSoh(), now.resistanceSoh(), share, sharePerSample);
        labelled = samples.size();
        health = now;
        healthAtS = nowS;
        if (labelled >= BLOCK) {
            flush();
        }
    }

    private void ramp(LazyColumn column, double from, double to, double firstShare, double sharePerSample) {
        if (samples.size() > labelled) {
            double rise = to - from;
            column.extendTo(samples.size(), from + rise * Math.max(0, firstShare), rise * sharePerSample, 0);
        }
    }

    void flush() {
        if (samples.size() > 0) {
            sink.accept(samples);
            samples.startNextBlock();
            labelled = 0;
        }
    }

    long count() {
        return samples.first() + samples.size();
    }
}

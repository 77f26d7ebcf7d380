package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.aging.AgingIntegrator;
import io.celltwin.profiles.internal.Control;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run as time passes: the battery, the clock, the aging intervals and the samples, kept together. */
final class CellRun {
    private final Battery battery;
    private final @Nullable Sampler sampler;
    private double nowS;
    private double intervalEndS = AgingIntegrator.INTERVAL_S;
    private double currentA;

    CellRun(Battery battery, RunConditions conditions, @Nullable Consumer<Samples> sink) {
        this.battery = battery;
        sampler = sink == null ? null : new Sampler(battery, conditions, sink);
    }

    Battery battery() {
        return battery;
    }

    double nowS() {
        return nowS;
    }

    /** The end of the aging interval, which no time step may pass. */
    double intervalEndS() {
        return intervalEndS;
    }

    /** The terminal voltage at the end of the last time step. */
    double voltageV() {
        return battery.voltageV(currentA);
    }

    /** The SOC, clamped to [0, 1] against rounding. */
    double soc() {
        return Math.max(0, Math.min(1, battery.soc()));
    }

    /** Ends the aging interval if the next time step's current calls for that. */
    void prepareFor(double nextA) {
        if (battery.endsAgingInterval(nextA)) {
            updateHealth();
        }
    }

    /** Samples and commits the battery's planned time step, which ends at {@code endS} under {@code endA}. */
    void commit(double endS, double endA, Control control, double fromDemand, double toDemand) {
        if (sampler != null) {
            sampler.take(nowS, endS, control, fromDemand, toDemand);
        }
        battery.commit(endS - nowS);
        currentA = endA;
        nowS = endS;
        if (nowS >= intervalEndS) {
            intervalEndS += AgingIntegrator.INTERVAL_S;
            updateHealth();
        }
    }

    RunResult finish(RunResult.Reason reason) {
        double voltageV = voltageV();
        updateHealth();
        if (sampler != null) {
            sampler.flush();
        }
        long samples = sampler == null ? 0 : sampler.count();
        return new RunResult(reason, nowS, samples, soc(), currentA, voltageV, battery.surfaceDegC(), battery.health());
    }

    private void updateHealth() {
        battery.updateHealth();
        if (sampler != null) {
            sampler.label(nowS, battery.health());
        }
    }
}

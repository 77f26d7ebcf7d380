package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.cell.internal.aging.AgingIntegrator;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.profiles.internal.Control;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run's cell as time passes: the twin, its clock, its aging and its samples, kept in step. */
final class CellRun {
    /** Aging is booked at every multiple of this time, and whenever the current turns round. */
    static final double SPELL_S = 300;

    private final Twin twin;
    private final double capacityAh;
    private final @Nullable AgingIntegrator wear;
    private final @Nullable Sampler sampler;
    private Health health;
    private double nowS;
    private double spellEndS = SPELL_S;
    private double currentA;

    CellRun(Cell cell, RunConditions conditions, @Nullable Consumer<Samples> sink) {
        Aging aging = cell.aging();
        AgingIntegrator worn =
                aging == null ? null : new AgingIntegrator(aging, cell::ocvV, conditions.soc(), conditions.soh());
        wear = conditions.ages() ? worn : null;
        health = worn == null ? new Health(conditions.soh(), 1) : worn.health();
        capacityAh = cell.capacityAh();
        twin = new Twin(cell, conditions.soc(), conditions.ambient().degC(0));
        twin.setHealth(health);
        sampler = sink == null ? null : new Sampler(twin, conditions, health, sink);
    }

    Twin twin() {
        return twin;
    }

    double nowS() {
        return nowS;
    }

    /** No stride may pass this time. */
    double spellEndS() {
        return spellEndS;
    }

    Health health() {
        return health;
    }

    /** The current at the end of the last stride. */
    double currentA() {
        return currentA;
    }

    /** The twin's, without the rounding by which it can lie beyond empty or full. */
    double soc() {
        return Math.max(0, Math.min(1, twin.soc()));
    }

    /** Comes before planning a stride under this current. */
    void prepareFor(double nextA) {
        if (wear != null && wear.turnsRound(nextA)) {
            book();
        }
    }

    /** Takes the twin's planned stride, which ends at {@code endS}. */
    void commit(double endS, Control control, double fromDemand, double toDemand) {
        if (sampler != null) {
            sampler.take(nowS, endS, control, fromDemand, toDemand);
        }
        if (wear != null) {
            wear.add(endS - nowS, twin.meanA() / capacityAh, twin.endSoc(), twin.meanCoreDegC());
        }
        currentA = twin.endA();
        twin.commit();
        nowS = endS;
        if (nowS >= spellEndS) {
            spellEndS += SPELL_S;
            book();
        }
    }

    RunResult finish(RunResult.Reason reason) {
        double voltageV = twin.voltageV(currentA);
        book();
        if (sampler != null) {
            sampler.flush();
        }
        long samples = sampler == null ? 0 : sampler.count();
        return new RunResult(reason, nowS, samples, soc(), currentA, voltageV, twin.surfaceDegC(), health);
    }

    private void book() {
        if (wear != null) {
            health = wear.book();
            twin.setHealth(health);
        }
        if (sampler != null) {
            sampler.label(nowS, health);
        }
    }
}

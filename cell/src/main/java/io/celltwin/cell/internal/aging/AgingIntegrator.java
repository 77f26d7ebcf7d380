package io.celltwin.cell.internal.aging;

import io.celltwin.support.internal.Durations;
import java.util.function.DoubleUnaryOperator;

/** One cell's aging under way. It gathers use over a spell of a few minutes, then books it with the law. */
public final class AgingIntegrator {
    /** A cell that starts worn is taken to have done full cycles at C/2 and 25 degC. */
    private static final Stress FORMER_LIFE = new Stress(0.5, 25, 1, 0.5, 0.5);

    private static final double FORMER_CYCLE_S = 4 * Durations.HOUR_S;
    private static final double MAX_FORMER_CYCLES = 1e9;

    private final Aging aging;
    private final DegradationState damage;
    private final MeanRate charge = new MeanRate();
    private final MeanRate discharge = new MeanRate();

    /** The part of a worn start that the law cannot explain, because it never loses that much. */
    private final double unexplainedLoss;

    private Rainflow rainflow;
    private Health health;
    private double soc;
    private double seconds;
    private double socSeconds;
    private double degreeSeconds;
    private double moved;
    private double degreesMoved;
    private double rateMoved;

    public AgingIntegrator(Aging aging, DoubleUnaryOperator ocvV, double soc, double capacitySoh) {
        this.aging = aging;
        this.soc = clamp(soc);
        damage = formerLife(aging, ocvV, formerCycles(aging, ocvV, capacitySoh));
        rainflow = new Rainflow(this.soc, this::bookHalfCycle);
        Health explained = aging.health(damage);
        unexplainedLoss = explained.capacitySoh() - capacitySoh;
        health = new Health(capacitySoh, explained.resistanceFactor());
    }

    /** As of the last {@link #book}. */
    public Health health() {
        return health;
    }

    /** Goes on from another SOC, as after a gap in a log. The way there costs nothing. */
    public void restartAt(double newSoc) {
        book();
        soc = clamp(newSoc);
        rainflow = new Rainflow(soc, this::bookHalfCycle);
    }

    /** Whether a current runs against the spell so far, which must then be booked first. */
    public boolean turnsRound(double rateC) {
        return rateC * moved < 0;
    }

    /** Adds a stretch of use, at a rate that is positive when charging. */
    public void add(double lengthS, double rateC, double endSoc, double temperatureDegC) {
        double end = clamp(endSoc);
        double move = rateC * lengthS / Durations.HOUR_S;
        seconds += lengthS;
        socSeconds += (soc + end) / 2 * lengthS;
        degreeSeconds += temperatureDegC * lengthS;
        moved += move;
        degreesMoved += temperatureDegC * move;
        rateMoved += Math.abs(rateC) * move;
        soc = end;
    }

    /** Ends the spell and returns the health after it. */
    public Health book() {
        if (seconds == 0) {
            return health;
        }
        if (moved != 0) {
            (moved > 0 ? charge : discharge).add(rateMoved / moved, Math.abs(moved));
            rainflow.moveTo(soc);
        }
        double meanSoc = socSeconds / seconds;
        double meanDegC = degreeSeconds / seconds;
        damage.addTime(
                moved == 0 ? Stress.storage(meanSoc, meanDegC) : cycling(meanSoc, meanDegC, rainflow.depth()), seconds);
        seconds = socSeconds = degreeSeconds = moved = degreesMoved = rateMoved = 0;

        // A table can make a deeper cycle cheaper than a shallow one. The sums keep that, but a cell never heals.
        Health now = aging.health(damage);
        health = new Health(
                Math.min(health.capacitySoh(), Math.max(Aging.LOWEST_SOH, now.capacitySoh() - unexplainedLoss)),
                Math.max(health.resistanceFactor(), now.resistanceFactor()));
        return health;
    }

    private void bookHalfCycle(double anchor, double from, double to) {
        double temperatureDegC = degreesMoved / moved;
        damage.addHalfCycles(cycling((anchor + to) / 2, temperatureDegC, Math.abs(to - anchor)), to > from, 1);
        if (from != anchor) {
            damage.addHalfCycles(cycling((anchor + from) / 2, temperatureDegC, Math.abs(from - anchor)), to > from, -1);
        }
    }

    private Stress cycling(double meanSoc, double temperatureDegC, double depth) {
        return new Stress(meanSoc, temperatureDegC, depth, charge.orElse(discharge), discharge.orElse(charge));
    }

    private static double clamp(double soc) {
        return Math.max(0, Math.min(1, soc));
    }

    private static DegradationState formerLife(Aging aging, DoubleUnaryOperator ocvV, double cycles) {
        return aging.law().start(ocvV).add(FORMER_LIFE, cycles * FORMER_CYCLE_S, cycles);
    }

    private static double formerCycles(Aging aging, DoubleUnaryOperator ocvV, double capacitySoh) {
        DoubleUnaryOperator sohAfter =
                cycles -> aging.health(formerLife(aging, ocvV, cycles)).capacitySoh();
        if (capacitySoh >= 1 || sohAfter.applyAsDouble(MAX_FORMER_CYCLES) > capacitySoh) {
            return 0;
        }
        double few = 0;
        double many = MAX_FORMER_CYCLES;
        for (int i = 0; i < 100; i++) {
            double middle = (few + many) / 2;
            if (sohAfter.applyAsDouble(middle) > capacitySoh) {
                few = middle;
            } else {
                many = middle;
            }
        }
        return many;
    }

    /** The C-rate in one direction, averaged over about the last half capacity that went that way. */
    private static final class MeanRate {
        private static final double MEMORY_CAPACITIES = 0.5;

        private double rateC;
        private double weight;

        void add(double newRateC, double capacities) {
            weight = Math.min(weight, MEMORY_CAPACITIES) + capacities;
            rateC += (newRateC - rateC) * capacities / weight;
        }

        double orElse(MeanRate other) {
            return weight > 0 ? rateC : other.rateC;
        }
    }
}

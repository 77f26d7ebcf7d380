package io.celltwin.cell.internal.aging;

import io.celltwin.support.internal.Durations;
import java.util.function.DoubleUnaryOperator;

/** Integrates one cell's aging. It averages the stress over an interval of a few minutes, and then applies the law to it. */
public final class AgingIntegrator {
    /** The aging interval: health is updated about this often, and whenever the current reverses. */
    public static final double INTERVAL_S = 300;

    /** Pre-aging: a cell that starts below SOH 1 is taken to have done full cycles at C/2 and 25 degC. */
    private static final Stress PRE_AGING = new Stress(0.5, 25, 1, 0.5, 0.5);

    private static final double PRE_AGING_CYCLE_S = 4 * Durations.HOUR_S;
    private static final double MAX_PRE_AGING_CYCLES = 1e9;

    private final Aging aging;
    private final DegradationState state;
    private final MeanRate charge = new MeanRate();
    private final MeanRate discharge = new MeanRate();

    /** The part of the starting capacity loss that pre-aging cannot explain, because the law never loses that much. */
    private final double unexplainedLoss;

    private Rainflow rainflow;
    private Health health;
    private double soc;
    private double seconds;
    private double socSeconds;
    private double degreeSeconds;
    private double netCapacities;
    private double degreeCapacities;
    private double rateCapacities;

    public AgingIntegrator(Aging aging, DoubleUnaryOperator ocvV, double soc, double capacitySoh) {
        this.aging = aging;
        this.soc = clamp(soc);
        state = preAge(aging, ocvV, preAgingCycles(aging, ocvV, capacitySoh));
        rainflow = new Rainflow(this.soc, this::addHalfCycle);
        Health explained = aging.health(state);
        unexplainedLoss = explained.capacitySoh() - capacitySoh;
        health = new Health(capacitySoh, explained.resistanceFactor());
    }

    /** The health as of the last {@link #update}. */
    public Health health() {
        return health;
    }

    /** Whether a whole interval has passed since the last update. */
    public boolean isDue() {
        return seconds >= INTERVAL_S;
    }

    /** Restarts cycle counting at another SOC, as after a gap in a log. The jump causes no aging. */
    public void restartAt(double newSoc) {
        update();
        soc = clamp(newSoc);
        rainflow = new Rainflow(soc, this::addHalfCycle);
    }

    /** Whether a current reverses that of the interval so far, which must then be ended first. */
    public boolean reverses(double rateC) {
        return rateC * netCapacities < 0;
    }

    /** Adds a time step to the interval, at a C-rate that is positive when charging. */
    public void add(double lengthS, double rateC, double endSoc, double temperatureDegC) {
        double end = clamp(endSoc);
        double capacities = rateC * lengthS / Durations.HOUR_S;
        seconds += lengthS;
        socSeconds += (soc + end) / 2 * lengthS;
        degreeSeconds += temperatureDegC * lengthS;
        netCapacities += capacities;
        degreeCapacities += temperatureDegC * capacities;
        rateCapacities += Math.abs(rateC) * capacities;
        soc = end;
    }

    /** Ends the aging interval and returns the health after it. */
    public Health update() {
        if (seconds == 0) {
            return health;
        }
        if (netCapacities != 0) {
            (netCapacities > 0 ? charge : discharge).add(rateCapacities / netCapacities, Math.abs(netCapacities));
            rainflow.moveTo(soc);
        }
        double meanSoc = socSeconds / seconds;
        double meanDegC = degreeSeconds / seconds;
        state.addTime(
                netCapacities == 0 ? Stress.storage(meanSoc, meanDegC) : cycling(meanSoc, meanDegC, rainflow.depth()),
                seconds);
        seconds = socSeconds = degreeSeconds = netCapacities = degreeCapacities = rateCapacities = 0;

        // A table can make a deeper cycle cheaper than a shallow one. The sums keep that, but a cell never heals.
        Health now = aging.health(state);
        health = new Health(
                Math.min(health.capacitySoh(), Math.max(Aging.LOWEST_SOH, now.capacitySoh() - unexplainedLoss)),
                Math.max(health.resistanceFactor(), now.resistanceFactor()));
        return health;
    }

    private void addHalfCycle(double anchor, double from, double to) {
        double temperatureDegC = degreeCapacities / netCapacities;
        state.addHalfCycles(cycling((anchor + to) / 2, temperatureDegC, Math.abs(to - anchor)), to > from, 1);
        if (from != anchor) {
            state.addHalfCycles(cycling((anchor + from) / 2, temperatureDegC, Math.abs(from - anchor)), to > from, -1);
        }
    }

    private Stress cycling(double meanSoc, double temperatureDegC, double depth) {
        return new Stress(meanSoc, temperatureDegC, depth, charge.orElse(discharge), discharge.orElse(charge));
    }

    private static double clamp(double soc) {
        return Math.max(0, Math.min(1, soc));
    }

    private static DegradationState preAge(Aging aging, DoubleUnaryOperator ocvV, double cycles) {
        return aging.law().start(ocvV).add(PRE_AGING, cycles * PRE_AGING_CYCLE_S, cycles);
    }

    private static double preAgingCycles(Aging aging, DoubleUnaryOperator ocvV, double capacitySoh) {
        DoubleUnaryOperator sohAfter =
                cycles -> aging.health(preAge(aging, ocvV, cycles)).capacitySoh();
        if (capacitySoh >= 1 || sohAfter.applyAsDouble(MAX_PRE_AGING_CYCLES) > capacitySoh) {
            return 0;
        }
        // Bisection to the last bit. Hipparchus's solvers stop at a tolerance, which would change stored datasets.
        double few = 0;
        double many = MAX_PRE_AGING_CYCLES;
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

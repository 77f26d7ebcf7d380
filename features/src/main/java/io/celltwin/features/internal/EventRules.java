package io.celltwin.features.internal;

import static io.celltwin.support.internal.Invariants.require;

import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.Segmenter;

/**
 * What the {@link EventDetector} knows of a cell. Every threshold follows from these by integer arithmetic, so that the C
 * finds the same events.
 *
 * @param capacityUah the cell's first capacity, of which every charge and current is taken as a share
 * @param lowerUv the voltage at which a discharge ends
 * @param upperUv the voltage at which a charge is held
 * @param stepFloorUv a step from a rest below this voltage is not remembered, because resistance climbs near empty
 * @param windowMs the logged time after which a window of use closes
 */
public record EventRules(int capacityUah, int lowerUv, int upperUv, int stepFloorUv, int windowMs) {
    /** Charges are counted in units of the capacity over this, and currents in units of 1 C over it. */
    public static final int SHARE_ONE = 1 << 16;

    public static final Range CAPACITY_AH = Range.of(1e-3, 2000);

    /** A capacity in the detector's units of charge: twice microampere-milliseconds, which makes the trapezoid rule exact. */
    private static final long CHARGE_PER_UAH = 2 * 3_600_000;

    public EventRules {
        require(capacityUah >= 1000 && capacityUah <= 2_000_000_000, "the capacity is not from 1 mAh to 2,000 Ah");
        require(
                lowerUv >= 0 && upperUv - lowerUv >= 10_000 && upperUv <= 1_600_000_000,
                "the voltage limits are out of range");
        require(stepFloorUv >= 0 && windowMs >= 1000, "the step's floor or the window is out of range");
    }

    public EventRules withCapacityAh(double capacityAh) {
        return new EventRules((int) Math.round(capacityAh * 1e6), lowerUv, upperUv, stepFloorUv, windowMs);
    }

    long capacity() {
        return capacityUah * CHARGE_PER_UAH;
    }

    /** A charge in units of 1 / {@link #SHARE_ONE} of the capacity, rounded towards zero. */
    int share(long charge) {
        return saturate(charge / (capacity() / SHARE_ONE));
    }

    /** A current in units of 1 / {@link #SHARE_ONE} C, rounded towards zero. */
    int rate(long currentUa) {
        return saturate(currentUa * SHARE_ONE / capacityUah);
    }

    /** So many hundredths of the way from the lower limit to the upper. */
    int voltageUv(int percent) {
        return lowerUv + (upperUv - lowerUv) / 100 * percent;
    }

    /** A current within a hundredth of 1 C is a rest. */
    boolean isRest(int currentUa) {
        int restUa = capacityUah / 100;
        return Segmenter.Mode.of(currentUa, restUa) == Segmenter.Mode.REST;
    }

    /** An open sense wire or a glitch gives a reading that no cell can. */
    boolean isPossible(int voltageUv, int temperatureMilliC) {
        return voltageUv > lowerUv / 2
                && voltageUv <= upperUv + upperUv / 8
                && temperatureMilliC >= -50_000
                && temperatureMilliC <= 120_000;
    }

    static int saturate(long value) {
        return (int) Math.max(-Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, value));
    }
}

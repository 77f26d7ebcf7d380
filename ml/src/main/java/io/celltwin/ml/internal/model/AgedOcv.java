package io.celltwin.ml.internal.model;

import static io.celltwin.support.internal.Invariants.require;

import io.celltwin.features.internal.EventRules;
import io.celltwin.features.internal.IntegerRoot;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The twin's open-circuit voltage at several ages, from which the charge between two rested voltages gives a capacity.
 * Shares of the first capacity are in units of 2^-16.
 *
 * @param soh of each age, in rising order
 * @param capacity at each age: the charge from an SOC of 0 to 1, as a share
 * @param voltagesUv for each age, at even steps of SOC from 0 to 1; they never fall
 * @param errorUv the standard deviation of a rested voltage around these, with any hysteresis
 */
public record AgedOcv(int[] soh, int[] capacity, int[][] voltagesUv, int errorUv) {
    private static final int ONE = EventRules.SHARE_ONE;

    /** A reading of SOH and its standard deviation, in units of 2^-30. */
    record Reading(int soh, int deviation) {}

    public AgedOcv {
        require(
                soh.length >= 2 && capacity.length == soh.length && voltagesUv.length == soh.length,
                "it needs two ages or more, each with a capacity and voltages");
        require(errorUv > 0 && errorUv <= 100_000_000, "the error of a voltage is out of range");
        for (int age = 0; age < soh.length; age++) {
            int[] curve = voltagesUv[age];
            require(
                    soh[age] > (age == 0 ? 0 : soh[age - 1])
                            && Math.max(soh[age], capacity[age]) < 2 * ONE
                            && capacity[age] > 0,
                    "the ages do not rise, or a capacity is out of range");
            require(
                    curve.length >= 2
                            && curve.length <= 256
                            && curve.length == voltagesUv[0].length
                            && curve[0] >= 0
                            && IntStream.range(1, curve.length).allMatch(i -> curve[i] >= curve[i - 1]),
                    "a curve falls, or the curves differ in length");
        }
    }

    /**
     * The SOH at which so much charge lies between two voltages, on the straight line through the two ages around the
     * present SOH. Nothing is read where the voltages say nothing of it, as on a plateau.
     */
    Optional<Reading> read(int presentSoh, int fromUv, int toUv, int charge) {
        int age = 0;
        while (age < soh.length - 2 && presentSoh >> 14 > soh[age + 1]) {
            age++;
        }
        long older = charge(age, fromUv, toUv);
        long rise = charge(age + 1, fromUv, toUv) - older;
        if (rise == 0 || (rise > 0) != (charge > 0)) {
            return Optional.empty();
        }
        long fromError = charge(age + 1, (long) fromUv - errorUv, (long) fromUv + errorUv) / 2;
        long toError = charge(age + 1, (long) toUv - errorUv, (long) toUv + errorUv) / 2;
        // A current sensor's gain is good to about 1 %.
        long gainError = charge / 100;
        long error = IntegerRoot.of(fromError * fromError + toError * toError + gainError * gainError);
        long span = (long) soh[age + 1] - soh[age];
        long reading = soh[age] + (charge - older) * span / rise;
        long deviation = error * span / Math.abs(rise);
        return reading < 0 || reading >= 2 * ONE || deviation > ONE / 4
                ? Optional.empty()
                : Optional.of(new Reading((int) reading << 14, (int) deviation << 14));
    }

    private long charge(int age, long fromUv, long toUv) {
        return (soc(voltagesUv[age], toUv) - soc(voltagesUv[age], fromUv)) * capacity[age] / ONE;
    }

    private static long soc(int[] curve, long voltageUv) {
        int steps = curve.length - 1;
        if (voltageUv <= curve[0] || voltageUv >= curve[steps]) {
            return voltageUv <= curve[0] ? 0 : ONE;
        }
        int below = 0;
        while (curve[below + 1] <= voltageUv) {
            below++;
        }
        return ((long) below * ONE + (voltageUv - curve[below]) * ONE / (curve[below + 1] - curve[below])) / steps;
    }
}

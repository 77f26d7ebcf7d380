package io.celltwin.cell.internal;

import org.jspecify.annotations.Nullable;

/**
 * A resistor and a capacitor in parallel.
 *
 * @param saturationCurrentA if given, the pair is driven by I0 asinh(I / I0) instead of I: the Butler-Volmer shape, in
 *     which polarisation grows ever more slowly beyond this current I0
 */
public record RcPair(
        Parameter rOhm, Parameter tauS, @Nullable Parameter saturationCurrentA) {
    public RcPair(Parameter rOhm, Parameter tauS) {
        this(rOhm, tauS, null);
    }

    public RcPair withResistance(Parameter other) {
        return new RcPair(other, tauS, saturationCurrentA);
    }

    /** The current that drives a pair whose saturation current is given, or infinite. */
    public static double driveA(double currentA, double saturationA) {
        if (saturationA == Double.POSITIVE_INFINITY) {
            return currentA;
        }
        double ratio = Math.abs(currentA) / saturationA;
        return Math.copySign(saturationA * Math.log(ratio + Math.sqrt(ratio * ratio + 1)), currentA);
    }
}

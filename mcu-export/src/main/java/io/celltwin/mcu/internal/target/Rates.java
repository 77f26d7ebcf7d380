package io.celltwin.mcu.internal.target;

import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Precision;
import java.util.Map;

/**
 * How a chip's costs follow from the shape of a model, for estimates that need no compiler. The figures are read off
 * measurements and rounded up; {@code EmulationTest} holds them to the measurements.
 *
 * @param vectors whether the inner loops use vector instructions
 * @param codeFactor the size of ordinary code, relative to RV32IMC
 * @param cycleFactor its cycles, relative to CV32E40P
 * @param support the compiler's and the C library's routines that get linked, and the stack of spilled registers
 * @param longMultiplyCycles for a 64-bit product
 * @param longDivision the flash that 64-bit arithmetic with quotients adds, its stack, and the cycles of a 32-bit quotient
 * @param cyclesPerSample of one channel in the statistics' inner loop
 * @param bytesPerSample the code for each sample of that unrolled loop
 * @param cyclesPerProduct of a dense layer
 */
public record Rates(
        boolean vectors,
        double codeFactor,
        double cycleFactor,
        FirmwareCost support,
        int longMultiplyCycles,
        FirmwareCost longDivision,
        Totals cyclesPerSample,
        Totals bytesPerSample,
        Map<Precision, Double> cyclesPerProduct) {
    /** What it takes to load a sample, and to keep each kind of running total of it. */
    public record Totals(double load, double sum, double squares, double negativeSum, double extreme) {}

    static Map<Precision, Double> products(double int16x16, double int16x8, double int8x8) {
        return Map.of(Precision.INT16X16, int16x16, Precision.INT16X8, int16x8, Precision.INT8X8, int8x8);
    }

    /** Ordinary code, given as what it takes on RV32IMC. */
    public FirmwareCost code(double bytes, double cycles) {
        return new FirmwareCost((long) Math.ceil(bytes * codeFactor), 0, (long) Math.ceil(cycles * cycleFactor));
    }

    public double productCycles(Precision precision) {
        return cyclesPerProduct.getOrDefault(precision, Double.NaN);
    }
}

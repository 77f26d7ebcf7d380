package io.celltwin.ml.internal.neural;

import io.celltwin.ml.internal.model.Precision;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An integer matrix, indexed [unit][input], whose sums times {@code multiplier / 2^shift} are in units of 2^-12. Gates
 * need such a fixed scale, which a shift alone cannot give without wasting bits of the weights.
 */
public record Projection(short[][] weights, int multiplier, int shift) {
    /** Results and the biases beside them stay within this, so that three of them add up within 32 bits. */
    public static final int LARGEST_RESULT = 1 << 29;

    public Projection {
        if (shift < 1
                || shift > 62
                || multiplier < 0
                || weights.length == 0
                || Arrays.stream(weights).anyMatch(row -> row.length != weights[0].length)) {
            throw new IllegalArgumentException("a matrix is empty or ragged, or its scale is out of range");
        }
    }

    /** The projection in which one count of a sum is worth so much. */
    static Projection of(short[][] weights, double countValue) {
        double factor = Math.scalb(countValue, FixedPoint.SUM_BITS);
        int shift = Math.max(1, Math.min(62, 29 - Math.getExponent(factor)));
        return new Projection(weights, (int) Math.rint(Math.scalb(factor, shift)), shift);
    }

    public int units() {
        return weights.length;
    }

    public int inputs() {
        return weights[0].length;
    }

    /** Whether every weight is -1, 0 or 1, so that two bits store it. */
    public boolean ternary() {
        return Arrays.stream(weights)
                .allMatch(row -> IntStream.range(0, row.length).allMatch(i -> Math.abs(row[i]) <= 1));
    }

    /** A bound on the magnitude of every partial sum, in any order and for any input. */
    public long largestSum(Precision precision) {
        return unscaled().largestSum(precision);
    }

    IntegerLayer.Dense unscaled() {
        return new IntegerLayer.Dense(weights, new int[units()], 0, Activation.LINEAR);
    }

    long size() {
        return (long) units() * inputs();
    }

    long bytes(Precision precision) {
        return ternary() ? units() * ((inputs() + 3L) / 4) : size() * precision.weightBits() / Byte.SIZE;
    }

    /** One unit's result for the inputs that start at an offset. */
    int apply(int unit, short[] input, int offset) {
        short[] row = weights[unit];
        int sum = 0;
        for (int i = 0; i < row.length; i++) {
            sum += row[i] * input[offset + i];
        }
        return FixedPoint.clamp(
                ((long) sum * multiplier + (1L << (shift - 1))) >> shift, -LARGEST_RESULT, LARGEST_RESULT);
    }
}

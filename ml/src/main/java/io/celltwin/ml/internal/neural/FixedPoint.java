package io.celltwin.ml.internal.neural;

import static io.celltwin.support.internal.Invariants.require;

import java.util.stream.IntStream;

/**
 * The arithmetic of gates. What goes into one is in units of 2^-12; what comes out is a fraction in units of 2^-15.
 */
public final class FixedPoint {
    public static final int SUM_BITS = 12;
    public static final int FRACTION_BITS = 15;

    /** The largest magnitude of an LSTM's cell: just below 16, so that its product with a gate fits 32 bits. */
    static final int LARGEST_CELL = 0xFFFF;

    private static final int SEGMENT_BITS = 7;
    private static final int SEGMENTS = 256;
    private static final int[] TANH = IntStream.rangeClosed(0, SEGMENTS)
            .mapToDouble(i -> StrictMath.tanh(Math.scalb((double) i, SEGMENT_BITS - SUM_BITS)))
            .mapToInt(value -> (int) Math.min(Short.MAX_VALUE, Math.round(Math.scalb(value, FRACTION_BITS))))
            .toArray();

    private FixedPoint() {}

    /** The values of tanh from 0 to 8 in steps of 1/32. Straight lines between them are within 2e-4. */
    public static int[] tanhTable() {
        return TANH.clone();
    }

    static int tanh(int sum) {
        int magnitude = Math.min(Math.abs(sum), (SEGMENTS << SEGMENT_BITS) - 1);
        int segment = magnitude >> SEGMENT_BITS;
        int along = magnitude & ((1 << SEGMENT_BITS) - 1);
        int value = TANH[segment] + shift((TANH[segment + 1] - TANH[segment]) * along, SEGMENT_BITS);
        return sum < 0 ? -value : value;
    }

    static int logistic(int sum) {
        return (tanh(shift(sum, 1)) + (1 << FRACTION_BITS)) >> 1;
    }

    /** The product of a fraction and a value, in the value's unit. */
    static int times(int fraction, int value) {
        return shift(fraction * value, FRACTION_BITS);
    }

    /** A fraction rounded to so many bits, in units of its last bit. */
    static int narrow(int fraction, int bits) {
        return Math.min(shift(fraction, Short.SIZE - bits), (1 << (bits - 1)) - 1);
    }

    /** A fraction rounded to so many bits, in the same unit. */
    static int coarsen(int fraction, int bits) {
        return narrow(fraction, bits) << (Short.SIZE - bits);
    }

    static int shift(int value, int bits) {
        return (value + ((1 << bits) >> 1)) >> bits;
    }

    static int clamp(long value, int least, int largest) {
        return (int) Math.max(least, Math.min(largest, value));
    }

    static void requireActivationBits(int bits) {
        require(bits >= 2 && bits <= Short.SIZE, "activations have 2 to 16 bits, not " + bits);
    }
}

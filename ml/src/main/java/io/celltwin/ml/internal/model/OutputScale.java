package io.celltwin.ml.internal.model;

/**
 * Turns an integer regressor's result into counts of the target, each worth {@code countSize}. When
 * {@code logarithmic}, the regressor predicts the base-2 logarithm of the target over {@code factor}; the integer form
 * has that factor folded into its {@code offset}.
 */
public record OutputScale(
        double countSize, boolean logarithmic, double factor, int multiplier, int shift, long offset) {
    /** Fractional bits of the exponent that {@link #exp2} takes. */
    public static final int EXPONENT_BITS = 16;

    /** 2^f = 1 + f (C1 + f (C2 + f C3)) on [0, 1], in units of 2^-16. Exact at both ends, within 1.5e-4 between. */
    public static final int C1 = 45_576;

    public static final int C2 = 14_835;
    public static final int C3 = 5_125;

    public OutputScale {
        if (!(countSize > 0) || shift < 0 || shift > 62 || Math.abs((double) offset) > 0x1p61) {
            throw new IllegalArgumentException("the output scale is out of range");
        }
    }

    public static OutputScale linear(IntegerRegressor regressor, double countSize) {
        return of(countSize, false, 1, regressor.scale() / countSize, regressor.offset() / countSize);
    }

    public static OutputScale logarithmic(IntegerRegressor regressor, double countSize, double factor) {
        double offset = regressor.offset() + log2(factor / countSize);
        return of(
                countSize,
                true,
                factor,
                Math.scalb(regressor.scale(), EXPONENT_BITS),
                Math.scalb(offset, EXPONENT_BITS));
    }

    private static OutputScale of(double countSize, boolean logarithmic, double factor, double gain, double offset) {
        int shift = Math.max(0, Math.min(62, 29 - Math.getExponent(gain)));
        int multiplier = (int) Math.rint(Math.scalb(gain, shift));
        return new OutputScale(countSize, logarithmic, factor, multiplier, shift, Math.round(offset));
    }

    /** Rounds down, and saturates at the ends of int32. */
    public int apply(int result) {
        int scaled = saturate(offset + (((long) result * multiplier) >> shift));
        return logarithmic ? exp2(scaled) : scaled;
    }

    /** The target that a float regressor's prediction stands for. */
    double value(double prediction) {
        return logarithmic ? factor * StrictMath.pow(2, prediction) : prediction;
    }

    public static double log2(double value) {
        return StrictMath.log(value) / StrictMath.log(2);
    }

    /** Two to the power of a fixed-point exponent, in 32-bit arithmetic: 0 below 1, and saturating. */
    static int exp2(int exponent) {
        int whole = exponent >> EXPONENT_BITS;
        if (whole < 0) {
            return 0;
        } else if (whole > 30) {
            return Integer.MAX_VALUE;
        }
        int fraction = exponent & 0xFFFF;
        int power = C2 + ((fraction * C3) >>> 16);
        power = C1 + ((fraction * power) >>> 16);
        power = 0x10000 + ((fraction * power) >>> 16);
        return whole >= 16 ? power << (whole - 16) : power >> (16 - whole);
    }

    /** The nearest value that int32 holds. */
    public static int saturate(long value) {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value));
    }
}

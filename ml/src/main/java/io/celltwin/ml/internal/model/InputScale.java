package io.celltwin.ml.internal.model;

/**
 * Spreads one integer input's training range over the whole of int16. Values beyond the range are held at its ends, so
 * that a network never extrapolates.
 */
public record InputScale(String name, int min, int max, int multiplier, int shift) {
    public InputScale {
        if (min > max
                || multiplier < 0
                || shift < 0
                || shift > 62
                || (((long) max - min) * multiplier) >> shift > 0xFFFF) {
            throw new IllegalArgumentException("the scale of '" + name + "' does not map its range into 16 bits");
        }
    }

    public static InputScale over(String name, int min, int max) {
        long span = Math.max(1, (long) max - min);
        // The largest shift that keeps the multiplier within 31 bits.
        int shift = 14 + 64 - Long.numberOfLeadingZeros(span);
        return new InputScale(name, min, max, (int) ((0xFFFFL << shift) / span), shift);
    }

    public short apply(int value) {
        long aboveMin = (long) Math.max(min, Math.min(max, value)) - min;
        return (short) (((aboveMin * multiplier) >> shift) + Short.MIN_VALUE);
    }

    public int middle() {
        return (int) (((long) min + max) / 2);
    }

    /** How far past its range a value may lie unremarked. Noise alone carries fresh data a little past the extremes. */
    public int margin() {
        return (int) (((long) max - min) >> 4);
    }

    public boolean isOutside(int value) {
        return value < (long) min - margin() || value > (long) max + margin();
    }
}

package io.celltwin.mcu.internal.c;

import java.util.stream.IntStream;

/** One of C's exact-width integer types. */
public record IntegerType(boolean signed, int bytes) {
    /** The narrowest signed type that holds all the values. */
    public static IntegerType signedFor(IntStream values) {
        int largest = values.map(value -> value < 0 ? ~value : value).max().orElse(0);
        return new IntegerType(true, largest <= Byte.MAX_VALUE ? 1 : largest <= Short.MAX_VALUE ? 2 : 4);
    }

    /** The narrowest unsigned type that holds all the values, none of which is negative. */
    public static IntegerType unsignedFor(IntStream values) {
        int largest = values.max().orElse(0);
        return new IntegerType(false, largest <= 0xFF ? 1 : largest <= 0xFFFF ? 2 : 4);
    }

    @Override
    public String toString() {
        return (signed ? "int" : "uint") + bytes * Byte.SIZE + "_t";
    }
}

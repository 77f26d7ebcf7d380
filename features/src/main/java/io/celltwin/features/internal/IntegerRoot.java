package io.celltwin.features.internal;

/** The integer square root, as the exported C takes it. */
public final class IntegerRoot {
    private IntegerRoot() {}

    /** The largest integer whose square is at most the value, which is from 0 to 2^62 - 1. */
    public static int of(long value) {
        int root = 0;
        for (int bit = 1 << 30; bit != 0; bit >>= 1) {
            long trial = root | bit;
            root = trial * trial <= value ? (int) trial : root;
        }
        return root;
    }
}

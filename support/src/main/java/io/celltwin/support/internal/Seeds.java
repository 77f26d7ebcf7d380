package io.celltwin.support.internal;

import java.util.SplittableRandom;

/** Gives each use of randomness a stream of its own, so that no result depends on the order of work. */
public final class Seeds {
    private Seeds() {}

    /** The seed for one purpose and one index, such as the sensor noise of run 17. */
    public static long derive(long seed, String purpose, long index) {
        return mix(mix(mix(seed) + purpose.hashCode()) + index);
    }

    /** One step of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014). */
    private static long mix(long value) {
        long z = value + 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** The numbers from 0 to {@code size - 1} in random order, by the inside-out Fisher-Yates shuffle. */
    public static int[] permutation(int size, SplittableRandom random) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }
}

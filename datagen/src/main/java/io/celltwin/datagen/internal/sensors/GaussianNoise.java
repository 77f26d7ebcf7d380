package io.celltwin.datagen.internal.sensors;

import java.util.SplittableRandom;

/**
 * Standard normal numbers by the ziggurat method (Marsaglia and Tsang, J. Stat. Softw. 5, 2000), a batch at a time.
 *
 * <p>Noise is the costliest part of a sample, so this takes two numbers from each 64 random bits and makes the bits in
 * a loop that the JIT vectorises. That takes 2.3 ns a number, against 4.9 ns for the JDK's nextGaussian
 * (bench/reading/libraries.sh). The sequence does not depend on how many numbers are asked for at once.
 */
final class GaussianNoise {
    private static final int BATCH = 1024;
    private static final int LAYER_BITS = 10;
    private static final int LAYERS = 1 << LAYER_BITS;
    private static final double POSITIONS = 1 << (Integer.SIZE - LAYER_BITS);

    /** Where the tail begins, and the area of each layer: the values at which 1,024 layers close at the top. */
    private static final double TAIL = 4.038849846109504;

    private static final double AREA = 0.0012263246463530893;
    private static final long GAMMA = 0x9E3779B97F4A7C15L;

    @SuppressWarnings("ConstantOverflow") // The generator's state wraps round by design.
    private static final long STRIDE = BATCH / 2 * GAMMA;

    /** The half-width of each layer from the base up, and the density there. Each ends with the peak's. */
    private static final double[] EDGE = new double[LAYERS + 1];

    private static final double[] DENSITY = new double[LAYERS + 1];

    /** The distance between two positions across each layer, and the first position that may lie outside the curve. */
    private static final double[] SPACING = new double[LAYERS];

    private static final int[] FIRST_IN_WEDGE = new int[LAYERS];

    static {
        EDGE[0] = AREA / density(TAIL);
        EDGE[1] = TAIL;
        for (int layer = 1; layer < LAYERS - 1; layer++) {
            DENSITY[layer] = density(EDGE[layer]);
            EDGE[layer + 1] = Math.sqrt(-2 * StrictMath.log(DENSITY[layer] + AREA / EDGE[layer]));
        }
        DENSITY[LAYERS - 1] = density(EDGE[LAYERS - 1]);
        DENSITY[LAYERS] = 1;
        for (int layer = 0; layer < LAYERS; layer++) {
            SPACING[layer] = EDGE[layer] / POSITIONS;
            FIRST_IN_WEDGE[layer] = (int) Math.ceil(EDGE[layer + 1] / SPACING[layer]);
        }
    }

    private final SplittableRandom spare;
    private final long[] counters = new long[BATCH / 2];
    private final long[] bits = new long[BATCH / 2];
    private final int[] deferred = new int[BATCH / 2];
    private final double[] batch = new double[BATCH];
    private int used = BATCH;

    GaussianNoise(long seed) {
        spare = new SplittableRandom(seed);
        long start = spare.nextLong();
        for (int i = 0; i < counters.length; i++) {
            counters[i] = start + i * GAMMA;
        }
    }

    void fill(double[] out, int count) {
        int filled = 0;
        while (filled < count) {
            if (used == BATCH) {
                nextBits();
                nextBatch();
            }
            int taken = Math.min(count - filled, BATCH - used);
            System.arraycopy(batch, used, out, filled, taken);
            used += taken;
            filled += taken;
        }
    }

    /** The next outputs of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014), side by side. */
    private void nextBits() {
        for (int i = 0; i < BATCH / 2; i++) {
            long z = counters[i] + STRIDE;
            counters[i] = z;
            z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
            z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
            bits[i] = z ^ (z >>> 31);
        }
    }

    /** Rejection sampling of the few points in a wedge or the tail waits until the end, because a call would slow the whole loop. */
    private void nextBatch() {
        int deferredCount = 0;
        for (int i = 0; i < BATCH / 2; i++) {
            int low = (int) bits[i];
            int high = (int) (bits[i] >>> Integer.SIZE);
            batch[2 * i] = point(low);
            batch[2 * i + 1] = point(high);
            if (!isSurelyUnder(low) || !isSurelyUnder(high)) {
                deferred[deferredCount++] = i;
            }
        }
        for (int d = 0; d < deferredCount; d++) {
            int i = deferred[d];
            batch[2 * i] = sample((int) bits[i]);
            batch[2 * i + 1] = sample((int) (bits[i] >>> Integer.SIZE));
        }
        used = 0;
    }

    private double sample(int word) {
        double x = point(word);
        return isSurelyUnder(word) ? x : sampleEdge(layer(word), x);
    }

    /** Settles a point that is not surely under the curve, as one in 230 is. */
    private double sampleEdge(int layer, double x) {
        if (layer == 0) {
            return Math.copySign(sampleTail(), x);
        }
        double height = DENSITY[layer] + spare.nextDouble() * (DENSITY[layer + 1] - DENSITY[layer]);
        return height < density(x) ? x : sample(spare.nextInt());
    }

    private double sampleTail() {
        while (true) {
            double beyond = -StrictMath.log(1 - spare.nextDouble()) / TAIL;
            if (-2 * StrictMath.log(1 - spare.nextDouble()) > beyond * beyond) {
                return TAIL + beyond;
            }
        }
    }

    private static int layer(int word) {
        return word & (LAYERS - 1);
    }

    /** A place across a layer, from the bits that did not choose it, made odd to be symmetric about 0. */
    private static int position(int word) {
        return word >> (LAYER_BITS - 1) | 1;
    }

    private static double point(int word) {
        return position(word) * SPACING[layer(word)];
    }

    private static boolean isSurelyUnder(int word) {
        return Math.abs(position(word)) < FIRST_IN_WEDGE[layer(word)];
    }

    private static double density(double x) {
        return StrictMath.exp(-x * x / 2);
    }
}

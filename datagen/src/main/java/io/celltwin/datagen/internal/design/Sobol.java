package io.celltwin.datagen.internal.design;

import io.celltwin.support.internal.Seeds;
import java.util.List;
import org.hipparchus.random.SobolSequenceGenerator;

/** The profiles take turns, and each follows a scrambled Sobol sequence. No point depends on how many there are. */
record Sobol(List<Cube> cubes, int runs, long seed) implements SamplingMethod {
    private static final int BITS = 32;

    @Override
    public int profile(int run) {
        return run % cubes.size();
    }

    @Override
    public double[] unit(int run) {
        int dimensions = cubes.get(profile(run)).dimensions();
        if (dimensions == 0) {
            return new double[0];
        }
        double[] unit = new SobolSequenceGenerator(dimensions).skipTo(run / cubes.size());
        long profileSeed = Seeds.derive(seed, "sobol", profile(run));
        for (int d = 0; d < dimensions; d++) {
            unit[d] = scramble(unit[d], Seeds.derive(profileSeed, "dimension", d));
        }
        return unit;
    }

    /** Owen's nested scrambling (1995): each bit is flipped or not by a coin that depends on the bits above it. */
    private static double scramble(double unit, long seed) {
        long digits = (long) Math.scalb(unit, BITS) | 1L << BITS;
        long scrambled = 0;
        for (int bit = BITS - 1; bit >= 0; bit--) {
            long coin = Seeds.derive(seed, "flip", digits >>> (bit + 1));
            scrambled |= ((digits >>> bit ^ coin) & 1) << bit;
        }
        return Math.scalb(scrambled + 0.5, -BITS);
    }
}

package io.celltwin.datagen.internal.sensors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianNoiseTest {
    /** A window's min and max come from the tails, so the bins reach 4.6 standard deviations. */
    @Test
    void theHistogramIsNormalIntoTheFarTails() {
        int bins = 94;
        int blocks = 3000;
        long[] observed = new long[bins];
        GaussianNoise noise = new GaussianNoise(1);
        double[] block = new double[10_000];
        for (int b = 0; b < blocks; b++) {
            noise.fill(block, block.length);
            for (double x : block) {
                observed[Math.max(0, Math.min(bins - 1, (int) (x * 10 + bins / 2)))]++;
            }
        }
        NormalDistribution normal = new NormalDistribution();
        double chiSquared = 0;
        for (int bin = 0; bin < bins; bin++) {
            double from = bin == 0 ? -40 : (bin - bins / 2) / 10.0;
            double to = bin == bins - 1 ? 40 : (bin + 1 - bins / 2) / 10.0;
            double expected = normal.probability(from, to) * blocks * block.length;
            chiSquared += Math.pow(observed[bin] - expected, 2) / expected;
        }
        assertThat(new ChiSquaredDistribution(bins - 1).cumulativeProbability(chiSquared))
                .isBetween(0.001, 0.999);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 512, 1024})
    void neitherValuesNorTheirSquaresAreCorrelated(int lag) {
        int n = 1_000_000;
        double[] x = new double[n + lag];
        new GaussianNoise(2).fill(x, x.length);
        double values =
                IntStream.range(0, n).mapToDouble(i -> x[i] * x[i + lag]).sum();
        double squares = IntStream.range(0, n)
                .mapToDouble(i -> (x[i] * x[i] - 1) * (x[i + lag] * x[i + lag] - 1) / 2)
                .sum();
        assertThat(values / Math.sqrt(n)).isBetween(-4.0, 4.0);
        assertThat(squares / Math.sqrt(n)).isBetween(-4.0, 4.0);
    }

    @Test
    void theSequenceDoesNotDependOnHowItIsAskedFor() {
        double[] whole = new double[3000];
        new GaussianNoise(3).fill(whole, whole.length);
        GaussianNoise noise = new GaussianNoise(3);
        double[] piece = new double[750];
        for (int from = 0; from < whole.length; from += piece.length) {
            noise.fill(piece, piece.length);
            assertThat(piece).isEqualTo(Arrays.copyOfRange(whole, from, from + piece.length));
        }
    }
}

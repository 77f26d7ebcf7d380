package io.celltwin.features.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WindowAccumulatorTest {
    @Test
    void featuresRoundDown() {
        List<int[]> windows = new ArrayList<>();
        WindowAccumulator accumulator = new WindowAccumulator(3, windows::add);
        accumulator.push((short) -4, (short) 10, (short) 7);
        accumulator.push((short) 1, (short) 11, (short) 7);
        accumulator.push((short) 2, (short) 14, (short) 7);
        assertThat(windows).containsExactly(new int[] {-1, 6, -4, 2, 11, 2, 10, 14, 7, 0, 7, 7, 2});
    }

    @Test
    void theLongestWindowAtFullScaleDoesNotOverflow() {
        int n = WindowAccumulator.MAX_SAMPLES;
        short[] lowest = new short[n];
        Arrays.fill(lowest, Short.MIN_VALUE);
        short[] swinging = new short[n];
        for (int i = 0; i < n; i++) {
            swinging[i] = i % 2 == 0 ? Short.MIN_VALUE : Short.MAX_VALUE;
        }
        List<int[]> windows = new ArrayList<>();
        new WindowAccumulator(n, windows::add).push(lowest, swinging, lowest, 0, n);
        assertThat(windows.get(0)[WindowFeature.CURRENT_MEAN_ABS.index()]).isEqualTo(32768);
        assertThat(windows.get(0)[WindowFeature.CURRENT_VARIANCE.index()]).isZero();
        assertThat(windows.get(0)[WindowFeature.VOLTAGE_VARIANCE.index()]).isEqualTo(variance(swinging));
    }

    @Property(tries = 50, seed = "1")
    void blocksOfAnySizeGiveTheVarianceOfItsDefinition(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int window) {
        Random random = new Random(seed);
        short[] counts = new short[200];
        IntStream.range(0, counts.length).forEach(i -> counts[i] = (short) random.nextInt());
        List<int[]> windows = new ArrayList<>();
        WindowAccumulator accumulator = new WindowAccumulator(window, windows::add);
        int from = 0;
        while (from < counts.length) {
            int to = Math.min(counts.length, from + random.nextInt(70));
            accumulator.push(counts, counts, counts, from, to);
            from = to;
        }
        assertThat(windows).hasSize(counts.length / window);
        for (int w = 0; w < windows.size(); w++) {
            assertThat(windows.get(w)[WindowFeature.TEMPERATURE_VARIANCE.index()])
                    .isEqualTo(variance(Arrays.copyOfRange(counts, w * window, (w + 1) * window)));
        }
    }

    @Test
    void countsRoundHalvesUpAndSaturate() {
        assertThat(CountScale.count(-1.25, 0.5)).isEqualTo((short) -2);
        assertThat(CountScale.count(1.25, 0.5)).isEqualTo((short) 3);
        assertThat(CountScale.count(1e30, 0.5)).isEqualTo(Short.MAX_VALUE);
        assertThat(CountScale.count(-1e30, 0.5)).isEqualTo(Short.MIN_VALUE);
    }

    /** The mean squared distance from the mean, with everything multiplied by n to stay whole. */
    private static int variance(short[] counts) {
        long n = counts.length;
        long sum = IntStream.range(0, counts.length).mapToLong(i -> counts[i]).sum();
        BigInteger total = BigInteger.ZERO;
        for (short count : counts) {
            total = total.add(BigInteger.valueOf(n * count - sum).pow(2));
        }
        return total.divide(BigInteger.valueOf(n).pow(3)).intValueExact();
    }
}

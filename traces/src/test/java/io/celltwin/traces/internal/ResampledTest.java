package io.celltwin.traces.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ResampledTest {
    private static Trace trace(double[] timeS, double... currentA) {
        return Trace.of("test", timeS, currentA, currentA, Trace.unmeasured(timeS.length));
    }

    @Test
    void pointsLieOnStraightLinesAndTheTimeBetweenRecordsIsCutOut() {
        List<Trace> records = List.of(trace(new double[] {10, 15}, 0, 5), trace(new double[] {900, 903}, 20, 23));
        Resampled even = Resampled.points(records, 2);
        assertThat(even.samples().timeS()).containsExactly(10, 12, 14, 16, 18);
        assertThat(even.samples().currentA()).containsExactly(0, 2, 4, 21, 23);
    }

    @Test
    void rowsAlreadyAtThePeriodAreKeptAsTheyAre() {
        List<Trace> records = List.of(trace(new double[] {0.1, 0.2, 0.3}, 1, 7, 2), trace(new double[] {0, 0.1}, 5, 3));
        assertThat(Resampled.points(records, 0.1).samples().currentA()).containsExactly(1, 7, 2, 5, 3);
    }

    @Test
    void aMeanCoversItsWholePeriodAndAStepBetweenRepeatedTimes() {
        Trace means = Resampled.means(List.of(trace(new double[] {0, 3, 3, 5}, 0, 3, 10, 10)), 2)
                .samples();
        assertThat(means.timeS()).containsExactly(2, 4);
        assertThat(means.currentA()).containsExactly(1, 6.25);
    }

    @Property(tries = 100, seed = "4")
    void meansKeepTheCharge(@ForAll long seed, @ForAll @IntRange(min = 1, max = 90) int periods) {
        Random random = new Random(seed);
        double[] timeS = random.doubles(40, 0, 100).sorted().toArray();
        double[] currentA = random.doubles(40, -5, 5).toArray();
        double chargeAs = 0;
        for (int row = 1; row < timeS.length; row++) {
            chargeAs += (currentA[row - 1] + currentA[row]) / 2 * (timeS[row] - timeS[row - 1]);
        }
        double periodS = (timeS[39] - timeS[0]) / periods;
        double[] means = Resampled.means(List.of(trace(timeS, currentA)), periodS)
                .samples()
                .currentA();
        assertThat(Arrays.stream(means).sum() * periodS).isCloseTo(chargeAs, within(1e-9));
    }
}

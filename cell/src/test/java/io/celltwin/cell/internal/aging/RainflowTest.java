package io.celltwin.cell.internal.aging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RainflowTest {
    @Test
    void countsTheExampleOfAstmE1049() {
        Map<Double, Double> cyclesByRange = new TreeMap<>();
        Rainflow rainflow = new Rainflow(-2, (anchor, from, to) -> {
            cyclesByRange.merge(Math.abs(to - anchor), 0.5, Double::sum);
            cyclesByRange.merge(Math.abs(from - anchor), -0.5, Double::sum);
        });
        IntStream.of(1, -3, 5, -1, 3, -4, 4, -2).forEach(rainflow::moveTo);
        cyclesByRange.entrySet().removeIf(entry -> entry.getKey() == 0 || entry.getValue() == 0);

        assertThat(cyclesByRange).isEqualTo(Map.of(3.0, 0.5, 4.0, 1.5, 6.0, 0.5, 8.0, 1.0, 9.0, 0.5));
    }

    @Property(tries = 200, seed = "1")
    void streamingBooksWhatCountingAfterwardsWould(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] history = random.doubles(random.nextInt(2, 200)).toArray();

        assertThat(streamed(history)).isCloseTo(counted(history), within(1e-9));
    }

    @Test
    void aSwingThatNarrowsForEverNeedsNoMoreMemory() {
        double[] history = IntStream.range(0, 5000)
                .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) * (1 - i / 5000.0))
                .toArray();

        assertThat(streamed(history)).isCloseTo(counted(history), within(1e-6));
    }

    /** Any damage that is not linear in the range tells one way of counting from another. */
    private static double halfCycle(double one, double other) {
        return Math.pow(one - other, 2) * (3 + one + other);
    }

    private static double streamed(double[] history) {
        double[] state = {0};
        Rainflow rainflow = new Rainflow(
                history[0], (anchor, from, to) -> state[0] += halfCycle(anchor, to) - halfCycle(anchor, from));
        for (double value : history) {
            rainflow.moveTo(value);
        }
        return state[0];
    }

    /** The four-point method, with what is left over counted as half cycles. */
    private static double counted(double[] history) {
        List<Double> reversals = new ArrayList<>();
        for (int i = 0; i < history.length; i++) {
            if (i == 0
                    || i == history.length - 1
                    || (history[i] - history[i - 1]) * (history[i + 1] - history[i]) < 0) {
                reversals.add(history[i]);
            }
        }
        double state = 0;
        int at = 1;
        while (at + 2 < reversals.size()) {
            if (range(reversals, at) <= Math.min(range(reversals, at - 1), range(reversals, at + 1))) {
                state += 2 * halfCycle(reversals.remove(at), reversals.remove(at));
                at = 1;
            } else {
                at++;
            }
        }
        for (int i = 1; i < reversals.size(); i++) {
            state += halfCycle(reversals.get(i - 1), reversals.get(i));
        }
        return state;
    }

    private static double range(List<Double> reversals, int from) {
        return Math.abs(reversals.get(from + 1) - reversals.get(from));
    }
}

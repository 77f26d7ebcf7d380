package io.celltwin.ml.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BayesianSearchTest {
    private static List<Map<String, Object>> grid() {
        List<Map<String, Object>> grid = new ArrayList<>();
        for (int width = 1; width <= 12; width++) {
            for (int exponent = 0; exponent < 10; exponent++) {
                for (String kind : List.of("good", "bad")) {
                    grid.add(Map.of("hidden", List.of(width, 4), "rate", Math.pow(10, -exponent), "kind", kind));
                }
            }
        }
        return grid;
    }

    /** A bowl whose least value, 1, lies at one of the 240 points; four more are within 0.05 of it. */
    private static double error(Map<String, Object> point) {
        double width = (Integer) ((List<?>) Objects.requireNonNull(point.get("hidden"))).get(0) - 9;
        double rate = Math.log10((Double) Objects.requireNonNull(point.get("rate"))) + 3;
        return ("good".equals(point.get("kind")) ? 1 : 2) + 0.04 * (width * width + rate * rate);
    }

    /** Twenty random points would come this close one time in three. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void twentyTrialsFindTheBottomOfABowl(long seed) {
        List<Map<String, Object>> grid = grid();
        BayesianSearch search = new BayesianSearch(grid, seed);
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 10; round++) {
            for (int index : search.propose(2)) {
                search.observe(index, error(grid.get(index)));
                least = Math.min(least, error(grid.get(index)));
            }
        }
        assertThat(least).isLessThan(1.05);
    }

    @Test
    void everyPointIsProposedOnceEvenWhenAllScoreAlike() {
        BayesianSearch search = new BayesianSearch(grid().subList(0, 9), 1);
        List<Integer> proposed = new ArrayList<>();
        for (int round = 0; round < 6; round++) {
            for (int index : search.propose(2)) {
                search.observe(index, index == 3 ? Double.NaN : 0);
                proposed.add(index);
            }
        }
        assertThat(proposed).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7, 8);
    }

    @Test
    void farFromAllDataTheExpectedImprovementIsThatOfAStandardNormal() {
        GaussianProcess process = new GaussianProcess(List.of(new double[] {0}), new double[] {-1}, 1, 1e-9);
        assertThat(process.expectedImprovement(new double[] {100}, 0)).isCloseTo(0.398942, within(1e-6));
        assertThat(process.expectedImprovement(new double[] {0}, 0)).isCloseTo(1, within(1e-6));
    }
}

package io.celltwin.ml.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses which points of a grid to try, by the expected improvement under a Gaussian process over the logarithm of
 * the error (Jones, Schonlau and Welch, Journal of Global Optimization 13, 1998).
 */
public final class BayesianSearch {
    /** Points drawn at random before the process has anything to learn from. */
    private static final int RANDOM_TRIALS = 4;

    private final List<double[]> coordinates;
    private final List<Integer> untried;
    private final Map<Integer, Double> logErrors = new TreeMap<>();

    /** Each point of the grid is a map of settings: numbers, lists of numbers such as layer widths, or names. */
    public BayesianSearch(List<Map<String, Object>> grid, long seed) {
        coordinates = coordinates(grid);
        untried = IntStream.range(0, grid.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(untried, new Random(seed));
    }

    /**
     * The indices of the next points to try side by side; fewer than asked for once the grid runs out. Each is chosen
     * as if those before it had come out as the process expects.
     */
    public List<Integer> propose(int count) {
        List<double[]> points =
                logErrors.keySet().stream().map(coordinates::get).collect(Collectors.toCollection(ArrayList::new));
        double[] values = standardised(
                logErrors.values().stream().mapToDouble(Double::doubleValue).toArray());
        List<Integer> proposed = new ArrayList<>();
        while (proposed.size() < count && !untried.isEmpty()) {
            Integer next = untried.get(0);
            if (logErrors.size() >= RANDOM_TRIALS) {
                GaussianProcess process = GaussianProcess.fit(points, values);
                double least = Arrays.stream(values).min().orElseThrow();
                next = Collections.max(
                        untried,
                        Comparator.comparingDouble(i -> process.expectedImprovement(coordinates.get(i), least)));
                points.add(coordinates.get(next));
                values = Arrays.copyOf(values, points.size());
                values[values.length - 1] = process.mean(coordinates.get(next));
            }
            untried.remove(next);
            proposed.add(next);
        }
        return proposed;
    }

    /** Records the error at a proposed point. One that is not finite says nothing, and is left out. */
    public void observe(int index, double error) {
        if (Double.isFinite(error)) {
            logErrors.put(index, StrictMath.log(Math.max(error, 1e-12)));
        }
    }

    private static double[] standardised(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double deviation = Math.sqrt(Arrays.stream(values)
                .map(v -> (v - mean) * (v - mean))
                .average()
                .orElse(0));
        return Arrays.stream(values)
                .map(v -> deviation > 0 ? (v - mean) / deviation : 0)
                .toArray();
    }

    /** Places the grid in a unit cube. A number counts by its rank, since users space an axis as it matters. */
    private static List<double[]> coordinates(List<Map<String, Object>> grid) {
        List<Map<String, Double>> numeric =
                grid.stream().map(BayesianSearch::numbers).toList();
        List<String> axes = numeric.stream()
                .flatMap(point -> point.keySet().stream())
                .distinct()
                .toList();
        double[][] coordinates = new double[grid.size()][axes.size()];
        for (int axis = 0; axis < axes.size(); axis++) {
            String name = axes.get(axis);
            double[] values = numeric.stream()
                    .mapToDouble(point -> point.getOrDefault(name, 0.0))
                    .toArray();
            double[] levels = Arrays.stream(values).sorted().distinct().toArray();
            for (int point = 0; point < values.length; point++) {
                coordinates[point][axis] =
                        Arrays.binarySearch(levels, values[point]) / Math.max(1.0, levels.length - 1);
            }
        }
        return List.of(coordinates);
    }

    private static Map<String, Double> numbers(Map<String, Object> settings) {
        Map<String, Double> numbers = new TreeMap<>();
        settings.forEach((key, value) -> {
            if (value instanceof Number number) {
                numbers.put(key, number.doubleValue());
            } else if (value instanceof List<?> list && list.stream().allMatch(Number.class::isInstance)) {
                for (int i = 0; i < list.size(); i++) {
                    numbers.put(key + " " + i, ((Number) list.get(i)).doubleValue());
                }
            } else {
                numbers.put(key + " " + value, 1.0);
            }
        });
        return numbers;
    }
}

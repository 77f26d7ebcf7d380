package io.celltwin.datagen.internal.design;

import io.celltwin.support.internal.Seeds;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One run in each equal slice of every coordinate. A profile's own values are sliced over that profile's runs, and the
 * rest over all runs.
 */
final class LatinHypercube implements SamplingMethod {
    private final List<Cube> cubes;
    private final int runs;
    private final long seed;
    private final Map<Long, int[]> shuffles = new ConcurrentHashMap<>();

    LatinHypercube(List<Cube> cubes, int runs, long seed) {
        this.cubes = cubes;
        this.runs = runs;
        this.seed = seed;
    }

    @Override
    public int runs() {
        return runs;
    }

    @Override
    public int profile(int run) {
        return run % cubes.size();
    }

    @Override
    public double[] unit(int run) {
        int profile = profile(run);
        int own = cubes.get(profile).own().size();
        int profileRuns = (runs - profile + cubes.size() - 1) / cubes.size();
        SplittableRandom jitter = new SplittableRandom(Seeds.derive(seed, "jitter", run));
        double[] unit = new double[cubes.get(profile).dimensions()];
        for (int d = 0; d < unit.length; d++) {
            unit[d] = d < own
                    ? (slice("profile " + profile, d, profileRuns, run / cubes.size()) + jitter.nextDouble())
                            / profileRuns
                    : (slice("shared", d - own, runs, run) + jitter.nextDouble()) / runs;
        }
        return unit;
    }

    private int slice(String group, int dimension, int slices, int index) {
        return shuffles.computeIfAbsent(Seeds.derive(seed, group, dimension), key -> shuffle(slices, key))[index];
    }

    private static int[] shuffle(int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int j = random.nextInt(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }
}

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
record LatinHypercube(List<Cube> cubes, int runs, long seed, Map<Long, int[]> shuffles) implements SamplingMethod {
    LatinHypercube(List<Cube> cubes, int runs, long seed) {
        this(cubes, runs, seed, new ConcurrentHashMap<>());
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
        return shuffles.computeIfAbsent(
                        Seeds.derive(seed, group, dimension),
                        key -> Seeds.permutation(slices, new SplittableRandom(key)))[index];
    }
}

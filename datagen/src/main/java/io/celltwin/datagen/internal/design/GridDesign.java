package io.celltwin.datagen.internal.design;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Seeds;
import java.util.List;
import java.util.SplittableRandom;

/** Every combination of levels, profile after profile. The spread between cells is drawn at random for each run. */
final class GridDesign implements SamplingMethod {
    private static final int DEFAULT_RANGE_LEVELS = 3;

    private final List<Cube> cubes;
    private final long seed;
    private final int repeats;
    private final int[] rangeLevels;
    private final int[] firstRun;

    /** A range gets as many levels as {@code design.runs} has room for, and at least its two ends. */
    GridDesign(List<Cube> cubes, Node design, long seed) {
        this.cubes = cubes;
        this.seed = seed;
        this.repeats = design.integer("repeats", 1, Design.MAX_RUNS, 1);
        this.rangeLevels = new int[cubes.size()];
        this.firstRun = new int[cubes.size() + 1];
        int budget = design.integer("runs", 1, Design.MAX_RUNS, 0) / cubes.size();
        for (int profile = 0; profile < cubes.size(); profile++) {
            Cube cube = cubes.get(profile);
            rangeLevels[profile] = design.find("runs").isPresent() ? levelsWithin(budget, cube) : DEFAULT_RANGE_LEVELS;
            double total = firstRun[profile] + size(cube, rangeLevels[profile]);
            if (total > Design.MAX_RUNS) {
                throw design.error(
                        "the grid has more than " + Design.MAX_RUNS + " runs",
                        "Give fewer levels, or use 'method: sobol'.");
            }
            firstRun[profile + 1] = (int) total;
        }
    }

    @Override
    public int runs() {
        return firstRun[cubes.size()];
    }

    @Override
    public int profile(int run) {
        int profile = 0;
        while (run >= firstRun[profile + 1]) {
            profile++;
        }
        return profile;
    }

    @Override
    public double[] unit(int run) {
        int profile = profile(run);
        double[] unit = new SplittableRandom(Seeds.derive(seed, "spread", run))
                .doubles(cubes.get(profile).dimensions())
                .toArray();
        List<Axis> axes = cubes.get(profile).axes();
        int rest = (run - firstRun[profile]) / repeats;
        for (int d = axes.size() - 1; d >= 0; d--) {
            int count = levels(axes.get(d), rangeLevels[profile]);
            unit[d] = axes.get(d).distribution().gridUnit(rest % count, count);
            rest /= count;
        }
        return unit;
    }

    private int levelsWithin(int budget, Cube cube) {
        boolean hasRange = cube.axes().stream().anyMatch(axis -> axis.levels() == 0);
        int levels = 2;
        while (hasRange && size(cube, levels + 1) <= budget) {
            levels++;
        }
        return levels;
    }

    private double size(Cube cube, int levelsOfRange) {
        return cube.axes().stream()
                .mapToDouble(axis -> levels(axis, levelsOfRange))
                .reduce(repeats, (a, b) -> a * b);
    }

    private static int levels(Axis axis, int levelsOfRange) {
        return axis.levels() == 0 ? levelsOfRange : axis.levels();
    }
}

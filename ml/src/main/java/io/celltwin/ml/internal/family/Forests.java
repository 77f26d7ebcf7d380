package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.model.Trees;
import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import smile.regression.RandomForest;

/** Random forests (Breiman, Machine Learning 45, 2001), trained by Smile. Each split sees a third of the inputs. */
final class Forests implements Family {
    private static final int LEAF_ROWS = 2;

    @Override
    public String key() {
        return "forest";
    }

    @Override
    public List<TrainingJob> grid(Node section) {
        section.allow("trees", "depth");
        List<TrainingJob> jobs = new ArrayList<>();
        for (int trees : SearchAxes.integers(section, "trees", 10_000, 10, 50)) {
            for (int depth : SearchAxes.integers(section, "depth", 64, 10)) {
                jobs.add(new TrainingJob(
                        key(),
                        List.of(Ordered.map("trees", trees, "depth", depth)),
                        (examples, seed) -> List.of(fit(examples, trees, depth, seed))));
            }
        }
        return jobs;
    }

    /** Smile counts the leaves as a level of depth, and takes a subsample of 1 to mean drawing with replacement. */
    private static Trees fit(Examples examples, int trees, int depth, long seed) {
        int tried = Math.max(1, examples.inputs()[0].length / 3);
        // Smile ignores a seed of 1 or less.
        LongStream seeds = new SplittableRandom(seed).longs(2, Long.MAX_VALUE);
        RandomForest forest = SmileTrees.onOneThread(() -> RandomForest.fit(
                SmileTrees.FORMULA,
                SmileTrees.frame(examples),
                trees,
                tried,
                depth + 1,
                Integer.MAX_VALUE,
                LEAF_ROWS,
                1,
                seeds));
        return SmileTrees.convert(forest.trees(), 0, 1.0 / trees);
    }
}

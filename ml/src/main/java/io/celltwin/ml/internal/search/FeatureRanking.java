package io.celltwin.ml.internal.search;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.family.BoostedTrees;
import io.celltwin.ml.internal.target.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Recursive feature elimination (Guyon et al., Machine Learning 46, 2002), by the importance of boosted trees. */
final class FeatureRanking {
    /** Enough to rank a few dozen inputs, and quick. */
    private static final int ROWS = 4000;

    private FeatureRanking() {}

    /** The task's inputs, the last to be eliminated first. Elimination stops with {@code fewest} left, in no order. */
    static List<String> rank(Task task, int fewest) {
        List<String> left = new ArrayList<>(task.inputs());
        List<String> eliminated = new ArrayList<>();
        while (left.size() > fewest) {
            double[] ofEachValue = BoostedTrees.importance(task.rows(Split.TRAIN, left)
                    .examples(task.target().logarithmic())
                    .thinned(ROWS));
            // In a sequence, an input has a value at every step.
            double[] importance = new double[left.size()];
            for (int i = 0; i < ofEachValue.length; i++) {
                importance[i % importance.length] += ofEachValue[i];
            }
            int weakest = IntStream.range(0, left.size())
                    .boxed()
                    .min(Comparator.comparingDouble(i -> importance[i]))
                    .orElseThrow();
            eliminated.add(0, left.remove(weakest));
        }
        left.addAll(eliminated);
        return left;
    }
}

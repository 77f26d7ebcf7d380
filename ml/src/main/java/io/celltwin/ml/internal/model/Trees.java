package io.celltwin.ml.internal.model;

import java.util.Arrays;
import java.util.List;

/** A sum of trees, boosted or bagged: {@code base} plus one leaf of each, with any shrinkage already applied. */
public record Trees(double base, List<Tree> trees, double[][] leaves) implements Regressor {
    public Trees {
        Tree.requireLeaves(trees, Arrays.stream(leaves).map(values -> values.length));
    }

    @Override
    public boolean accepts(int inputs) {
        return Tree.lastInput(trees) < inputs;
    }

    @Override
    public double predict(short[] inputs) {
        double sum = base;
        for (int t = 0; t < leaves.length; t++) {
            sum += leaves[t][trees.get(t).leaf(inputs)];
        }
        return sum;
    }

    /** The ensemble as it stood after some rounds of boosting. */
    public Trees first(int count) {
        return new Trees(base, trees.subList(0, count), Arrays.copyOf(leaves, count));
    }

    /** Thresholds are integers already, so only the leaves are rounded: each tree's around the middle of its span. */
    @Override
    public IntegerTrees quantise(Precision precision, short[][] calibration) {
        double[] middles = new double[leaves.length];
        double widest = 0;
        for (int t = 0; t < leaves.length; t++) {
            var span = Arrays.stream(leaves[t]).summaryStatistics();
            middles[t] = (span.getMin() + span.getMax()) / 2;
            widest = Math.max(widest, span.getMax() - middles[t]);
        }
        double scale = widest > 0 ? widest / precision.largestWeight() : Double.MIN_NORMAL;
        int[][] rounded = new int[leaves.length][];
        for (int t = 0; t < leaves.length; t++) {
            double middle = middles[t];
            rounded[t] = Arrays.stream(leaves[t])
                    .mapToInt(leaf -> (int) Math.rint((leaf - middle) / scale))
                    .toArray();
        }
        return new IntegerTrees(
                trees,
                rounded,
                precision.weightBits(),
                scale,
                base + Arrays.stream(middles).sum());
    }
}

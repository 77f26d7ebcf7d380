package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.model.Tree;
import io.celltwin.ml.internal.model.Trees;
import io.celltwin.ml.internal.neural.Examples;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import smile.base.cart.Node;
import smile.base.cart.OrdinalNode;
import smile.base.cart.RegressionNode;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.vector.BaseVector;
import smile.data.vector.DoubleVector;
import smile.regression.RegressionTree;

/** Hands examples to Smile's tree learners, and takes their trees back as our own. */
final class SmileTrees {
    private static final String TARGET = "target";
    static final Formula FORMULA = Formula.lhs(TARGET);

    /** Smile 3.1.1 has no getter for a split's threshold, and its text dump rounds them. */
    private static final Field THRESHOLD = thresholdField();

    private SmileTrees() {}

    static DataFrame frame(Examples examples) {
        int width = examples.inputs()[0].length;
        BaseVector<?, ?, ?>[] columns = new BaseVector<?, ?, ?>[width + 1];
        for (int c = 0; c < width; c++) {
            int column = c;
            columns[c] = DoubleVector.of(
                    "x" + c,
                    Arrays.stream(examples.inputs())
                            .mapToDouble(row -> row[column])
                            .toArray());
        }
        columns[width] = DoubleVector.of(TARGET, examples.targets());
        return DataFrame.of(columns);
    }

    /**
     * Smile's learners use parallel streams. In a pool of their own they take one thread, so that {@code --threads}
     * holds and fits that run side by side do not wait for each other.
     */
    static <T> T onOneThread(Callable<T> fit) {
        ForkJoinPool pool = new ForkJoinPool(1);
        try {
            return pool.submit(fit).join();
        } finally {
            pool.shutdown();
        }
    }

    /** {@code base} plus {@code weight} times each tree's output. */
    static Trees convert(RegressionTree[] fitted, double base, double weight) {
        List<Tree> trees = new ArrayList<>();
        double[][] leaves = new double[fitted.length][];
        for (int t = 0; t < fitted.length; t++) {
            Preorder walk = new Preorder(fitted[t].root(), weight);
            trees.add(new Tree(walk.input, walk.threshold, walk.right));
            leaves[t] = walk.leaves;
        }
        return new Trees(base, List.copyOf(trees), leaves);
    }

    private static final class Preorder {
        private final int[] input;
        private final int[] threshold;
        private final int[] right;
        private final double[] leaves;
        private int nextNode;
        private int nextLeaf;

        Preorder(Node root, double weight) {
            leaves = new double[root.leaves()];
            input = new int[2 * leaves.length - 1];
            threshold = new int[input.length];
            right = new int[input.length];
            visit(root, weight);
        }

        private void visit(Node node, double weight) {
            int index = nextNode++;
            if (node instanceof OrdinalNode split) {
                input[index] = split.feature();
                // Inputs are integers, so x <= 2.5 and x <= 2 are the same test.
                threshold[index] = (int) Math.floor(thresholdOf(split));
                visit(split.trueChild(), weight);
                right[index] = nextNode;
                visit(split.falseChild(), weight);
            } else {
                input[index] = Tree.LEAF;
                right[index] = nextLeaf;
                leaves[nextLeaf++] = weight * ((RegressionNode) node).output();
            }
        }
    }

    private static double thresholdOf(OrdinalNode split) {
        try {
            return THRESHOLD.getDouble(split);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Field thresholdField() {
        try {
            Field field = OrdinalNode.class.getDeclaredField("value");
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException("This version of Smile keeps its thresholds elsewhere", e);
        }
    }
}

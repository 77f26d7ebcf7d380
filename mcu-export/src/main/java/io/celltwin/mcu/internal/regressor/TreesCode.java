package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.IntegerType;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.mcu.internal.target.TreeForm;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.IntegerTrees;
import io.celltwin.ml.internal.model.Tree;
import io.celltwin.support.internal.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A sum of decision trees, in one of three layouts. */
final class TreesCode implements RegressorCode {
    /** One way of writing the trees. */
    interface TreeLayout {
        String emit(Sources sources);

        FirmwareCost cost(Rates rates);
    }

    /** A tree as nested nodes, which are easier to lay out anew than the model file's arrays. */
    sealed interface Node {
        default int splits() {
            return 0;
        }

        default int depth() {
            return 0;
        }
    }

    record Leaf(int value) implements Node {}

    /** Goes left when the input is at most the threshold. */
    record Split(int input, int threshold, Node left, Node right, int splits, int depth) implements Node {
        static Split of(int input, int threshold, Node left, Node right) {
            int splits = 1 + left.splits() + right.splits();
            return new Split(input, threshold, left, right, splits, 1 + Math.max(left.depth(), right.depth()));
        }
    }

    /** The trees, with the narrowest types that hold their parts and a bound on the magnitude of their sum. */
    record Forest(List<Node> roots, IntegerType inputType, IntegerType leafType, long largestSum) {
        long splits() {
            return roots.stream().mapToLong(Node::splits).sum();
        }

        int depth() {
            return roots.stream().mapToInt(Node::depth).max().orElse(0);
        }

        /** The most splits that one prediction can pass. */
        long longestWalk() {
            return roots.stream().mapToLong(Node::depth).sum();
        }
    }

    private final Forest forest;
    private final TreeLayout layout;

    TreesCode(IntegerTrees model, int inputs, TreeForm form) {
        int[][] leaves = model.leaves();
        long largestSum = Arrays.stream(leaves)
                .mapToLong(tree ->
                        Arrays.stream(tree).asLongStream().map(Math::abs).max().orElse(0))
                .sum();
        forest = new Forest(
                IntStream.range(0, leaves.length)
                        .mapToObj(t -> node(model.trees().get(t), 0, leaves[t]))
                        .toList(),
                IntegerType.unsignedFor(IntStream.of(inputs - 1)),
                IntegerType.signedFor(Arrays.stream(leaves).flatMapToInt(Arrays::stream)),
                largestSum);
        layout = layout(forest, form);
    }

    private static TreeLayout layout(Forest forest, TreeForm form) {
        // Without a single split the tables would be empty arrays, which C forbids.
        if (form == TreeForm.BRANCHES || forest.splits() == 0) {
            return new BranchingTrees(forest);
        }
        CompleteTrees complete = new CompleteTrees(forest);
        PackedTrees packed = new PackedTrees(forest);
        // Complete trees are walked faster, and in the same time for every input, which is worth half as many bytes
        // again.
        return complete.bytes() <= packed.bytes() * 3 / 2 ? complete : packed;
    }

    private static Node node(Tree tree, int at, int[] leaves) {
        int input = tree.input()[at];
        int threshold = tree.threshold()[at];
        if (input == Tree.LEAF) {
            return new Leaf(leaves[tree.right()[at]]);
        } else if (threshold < Short.MIN_VALUE || threshold >= Short.MAX_VALUE) {
            // Every input goes the same way.
            return node(tree, threshold < 0 ? tree.right()[at] : at + 1, leaves);
        }
        return Split.of(input, threshold, node(tree, at + 1, leaves), node(tree, tree.right()[at], leaves));
    }

    @Override
    public String description() {
        return "a sum of " + Numbers.count(forest.roots().size(), "tree") + ", at most " + forest.depth() + " deep";
    }

    @Override
    public String emit(Sources sources) {
        return layout.emit(sources);
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        return layout.cost(rates);
    }

    /** Reaches every split that can be reached, with the last input that goes left and the first that goes right. */
    @Override
    public void edgeCases(HeadVectors vectors) {
        for (Node root : forest.roots()) {
            visit(root, vectors.middle(), vectors.lows(), vectors.highs(), vectors);
        }
    }

    /** The row reaches this node, as does any other between the lows and the highs. */
    private static void visit(Node node, int[] row, int[] lows, int[] highs, HeadVectors vectors) {
        if (!(node instanceof Split split)) {
            return;
        }
        int input = split.input();
        int lastLeft = vectors.lastAtMost(input, split.threshold());
        if (lastLeft >= lows[input]) {
            int value = Math.min(lastLeft, highs[input]);
            int[] left = vectors.add(with(row, input, value));
            visit(split.left(), left, lows, with(highs, input, value), vectors);
        }
        if (lastLeft < highs[input]) {
            int value = Math.max(lastLeft + 1, lows[input]);
            int[] right = vectors.add(with(row, input, value));
            visit(split.right(), right, with(lows, input, value), highs, vectors);
        }
    }

    private static int[] with(int[] values, int index, int value) {
        int[] changed = values.clone();
        changed[index] = value;
        return changed;
    }
}

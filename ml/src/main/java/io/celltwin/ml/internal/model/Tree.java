package io.celltwin.ml.internal.model;

import static io.celltwin.support.internal.Invariants.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The shape of one decision tree, its nodes in preorder. A split sends {@code inputs[input] <= threshold} to the next
 * node and the rest to node {@code right}. At a leaf, {@code input} is {@link #LEAF} and {@code right} is the leaf's number.
 */
public record Tree(int[] input, int[] threshold, int[] right) {
    public static final int LEAF = -1;

    /** Well above any trained tree, and low enough to walk by recursion. */
    private static final int MAX_DEPTH = 256;

    private static final String NOT_PREORDER = "the nodes are not one tree in preorder";

    public Tree {
        require(threshold.length == input.length && right.length == input.length, "its lists differ in length");
        require(subtreeEnd(input, right, 0, 0) == input.length, NOT_PREORDER);
    }

    /** The index after a subtree's last node. Each right child must start where the left subtree ends. */
    private static int subtreeEnd(int[] input, int[] right, int node, int depth) {
        require(node < input.length, NOT_PREORDER);
        require(depth <= MAX_DEPTH, "the tree is more than " + MAX_DEPTH + " splits deep");
        if (input[node] == LEAF) {
            require(right[node] >= 0 && right[node] <= input.length / 2, "a leaf's number is out of range");
            return node + 1;
        }
        require(input[node] >= 0, "a split's input is negative");
        require(right[node] == subtreeEnd(input, right, node + 1, depth + 1), NOT_PREORDER);
        return subtreeEnd(input, right, right[node], depth + 1);
    }

    /** Requires one or more trees, and of the lists of leaf values, whose lengths are given, one to fit each. */
    static void requireLeaves(List<Tree> trees, Stream<Integer> lengths) {
        require(!trees.isEmpty(), "it has no trees");
        require(
                trees.stream().map(tree -> tree.input.length / 2 + 1).toList().equals(lengths.toList()),
                "it does not have one value for each leaf of each tree");
    }

    /** The highest input that these trees split on, or {@link #LEAF} if none splits. */
    static int lastInput(List<Tree> trees) {
        return trees.stream()
                .flatMapToInt(tree -> Arrays.stream(tree.input))
                .max()
                .orElse(LEAF);
    }

    /** The number of the leaf that these inputs reach. */
    public int leaf(short[] inputs) {
        int node = 0;
        while (input[node] != LEAF) {
            node = inputs[input[node]] <= threshold[node] ? node + 1 : right[node];
        }
        return right[node];
    }

    /** The most splits on any path. */
    public int depth() {
        return depth(0);
    }

    private int depth(int node) {
        return input[node] == LEAF ? 0 : 1 + Math.max(depth(node + 1), depth(right[node]));
    }
}

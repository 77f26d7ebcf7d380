package io.celltwin.ml.internal.model;

/**
 * The shape of one decision tree, its nodes in preorder. A split sends {@code inputs[input] <= threshold} to the next
 * node and the rest to node {@code right}. At a leaf, {@code input} is {@link #LEAF} and {@code right} is the leaf's number.
 */
public record Tree(int[] input, int[] threshold, int[] right) {
    public static final int LEAF = -1;

    public Tree {
        for (int node = 0; node < input.length; node++) {
            if (input[node] != LEAF && (right[node] <= node + 1 || right[node] >= input.length)) {
                throw new IllegalArgumentException("a tree's nodes are not in preorder");
            }
        }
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

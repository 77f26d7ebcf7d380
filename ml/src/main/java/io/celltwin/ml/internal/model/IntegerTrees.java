package io.celltwin.ml.internal.model;

import java.util.Arrays;
import java.util.List;

/** Trees whose leaves have {@code leafBits} bits and are summed in int32, which 65,535 trees cannot overflow. */
public record IntegerTrees(List<Tree> trees, int[][] leaves, int leafBits, double scale, double offset)
        implements IntegerRegressor {
    /** An input's index, a 16-bit threshold and a 16-bit link to the right child. */
    private static final int SPLIT_BYTES = 5;

    @Override
    public int evaluate(short[] inputs) {
        int sum = 0;
        for (int t = 0; t < leaves.length; t++) {
            sum += leaves[t][trees.get(t).leaf(inputs)];
        }
        return sum;
    }

    @Override
    public long operations() {
        return trees.stream().mapToLong(Tree::depth).sum();
    }

    @Override
    public long bytes() {
        long leafCount = Arrays.stream(leaves).mapToLong(tree -> tree.length).sum();
        int inputs = 1
                + trees.stream()
                        .flatMapToInt(tree -> Arrays.stream(tree.input()))
                        .max()
                        .orElse(Tree.LEAF);
        return (leafCount - trees.size()) * SPLIT_BYTES
                + leafCount * leafBits / Byte.SIZE
                + (long) inputs * Short.BYTES;
    }
}

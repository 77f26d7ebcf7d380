package io.celltwin.ml.internal.model;

import static io.celltwin.support.internal.Invariants.require;

import java.util.Arrays;
import java.util.List;

/** Trees whose leaves have {@code leafBits} bits and are summed in int32, which 65,535 trees cannot overflow. */
public record IntegerTrees(List<Tree> trees, int[][] leaves, int leafBits, double scale, double offset)
        implements IntegerRegressor {
    /** An input's index, a 16-bit threshold and a 16-bit link to the right child. */
    private static final int SPLIT_BYTES = 5;

    public IntegerTrees {
        Tree.requireLeaves(trees, Arrays.stream(leaves).map(values -> values.length));
        require(leafBits == Byte.SIZE || leafBits == Short.SIZE, "leaves have 8 or 16 bits, not " + leafBits);
        require(
                Arrays.stream(leaves)
                        .flatMapToInt(Arrays::stream)
                        .allMatch(leaf -> (leaf < 0 ? ~leaf : leaf) >> (leafBits - 1) == 0),
                "a leaf does not fit " + leafBits + " bits");
        require(trees.size() <= 0xFFFF, "the sum of so many trees could overflow 32 bits");
    }

    @Override
    public boolean accepts(int inputs) {
        return Tree.lastInput(trees) < inputs;
    }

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
        int inputs = 1 + Tree.lastInput(trees);
        return (leafCount - trees.size()) * SPLIT_BYTES
                + leafCount * leafBits / Byte.SIZE
                + (long) inputs * Short.BYTES;
    }
}

package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.regressor.TreesCode.Forest;
import io.celltwin.mcu.internal.regressor.TreesCode.Leaf;
import io.celltwin.mcu.internal.regressor.TreesCode.Node;
import io.celltwin.mcu.internal.regressor.TreesCode.Split;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import java.util.List;
import java.util.Map;

/** Trees filled out to one depth and stored level by level, as in a binary heap. It suits shallow, bushy trees. */
record CompleteTrees(Forest forest) implements TreesCode.TreeLayout {
    private static final int DEEPEST = 30;

    long bytes() {
        if (forest.depth() > DEEPEST) {
            return Long.MAX_VALUE;
        }
        long leaves = 1L << forest.depth();
        long tree = (leaves - 1) * (Short.BYTES + forest.inputType().bytes())
                + leaves * forest.leafType().bytes();
        return forest.roots().size() * (tree + tree % Short.BYTES);
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        int depth = forest.depth();
        FirmwareCost walk =
                rates.code(60 + 36.0 * Math.min(depth, 8), forest.roots().size() * (9 + 11.5 * depth));
        return walk.plus(new FirmwareCost(bytes(), 0, 0));
    }

    @Override
    public String emit(Sources sources) {
        return sources.render(
                "trees/complete.c",
                Map.of(
                        "trees", forest.roots().size(),
                        "depth", forest.depth(),
                        "inputType", forest.inputType(),
                        "leafType", forest.leafType(),
                        "largestSum", forest.largestSum(),
                        "tables", forest.roots().stream().map(this::table).toList()));
    }

    private Map<String, String> table(Node root) {
        int splits = (1 << forest.depth()) - 1;
        int[] inputs = new int[splits];
        int[] thresholds = new int[splits];
        int[] leaves = new int[splits + 1];
        place(root, 0, inputs, thresholds, leaves);
        return Map.of(
                "input", CText.array(inputs, 2),
                "threshold", CText.array(thresholds, 2),
                "leaf", CText.array(leaves, 2));
    }

    private static void place(Node node, int at, int[] inputs, int[] thresholds, int[] leaves) {
        if (at >= inputs.length) {
            leaves[at - inputs.length] = ((Leaf) node).value();
            return;
        }
        // A leaf above the last level is copied down both sides of a split that then does not matter.
        List<Node> children = List.of(node, node);
        if (node instanceof Split split) {
            inputs[at] = split.input();
            thresholds[at] = split.threshold();
            children = List.of(split.left(), split.right());
        }
        place(children.get(0), 2 * at + 1, inputs, thresholds, leaves);
        place(children.get(1), 2 * at + 2, inputs, thresholds, leaves);
    }
}

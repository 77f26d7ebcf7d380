package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.IntegerType;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.regressor.TreesCode.Forest;
import io.celltwin.mcu.internal.regressor.TreesCode.Leaf;
import io.celltwin.mcu.internal.regressor.TreesCode.Node;
import io.celltwin.mcu.internal.regressor.TreesCode.Split;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Only the nodes that exist, in preorder, with one link for each split. It suits deep or lopsided trees. */
record PackedTrees(Forest forest) implements TreesCode.TreeLayout {
    private static final int SPLITS_PER_LINE = 6;

    /** Wide enough for the splits of the largest tree, and so for those on the left of any split. */
    private IntegerType linkType() {
        return IntegerType.unsignedFor(forest.roots().stream().mapToInt(Node::splits));
    }

    long bytes() {
        int link = linkType().bytes();
        int alignment = Math.max(Short.BYTES, Math.max(link, forest.inputType().bytes()));
        int split = (Short.BYTES + forest.inputType().bytes() + link + alignment - 1) / alignment * alignment;
        int leaf = forest.leafType().bytes();
        return forest.splits() * (split + leaf) + (long) forest.roots().size() * (link + leaf);
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        FirmwareCost walk = rates.code(200, 17.0 * forest.roots().size() + 18.0 * forest.longestWalk());
        return walk.plus(new FirmwareCost(bytes(), 16, 0));
    }

    @Override
    public String emit(Sources sources) {
        List<List<Node>> trees = forest.roots().stream()
                .map(root -> preorder(root, new ArrayList<>()))
                .toList();
        int[] splitsInTree = forest.roots().stream().mapToInt(Node::splits).toArray();
        Map<String, Object> values = new HashMap<>();
        values.put("trees", trees.size());
        values.put("splits", forest.splits());
        values.put("largestSum", forest.largestSum());
        values.put("inputType", forest.inputType());
        values.put("leafType", forest.leafType());
        values.put("linkType", linkType());
        values.put("splitsInTree", CText.array(splitsInTree, 0));
        values.put("splitTable", splitTable(trees));
        values.put("leaf", CText.array(trees.stream().map(PackedTrees::leaves).toList(), 0));
        return sources.render("trees/packed.c", values);
    }

    private static List<Node> preorder(Node node, List<Node> nodes) {
        nodes.add(node);
        return node instanceof Split split ? preorder(split.right(), preorder(split.left(), nodes)) : nodes;
    }

    private static int[] leaves(List<Node> tree) {
        return only(Leaf.class, tree).mapToInt(Leaf::value).toArray();
    }

    /** Each tree starts a line. */
    private static String splitTable(List<List<Node>> trees) {
        List<String> lines = new ArrayList<>();
        for (List<Node> tree : trees) {
            List<String> splits = only(Split.class, tree)
                    .map(split -> "{"
                            + CText.list(new int[] {
                                split.threshold(), split.input(), split.left().splits()
                            }) + "},")
                    .toList();
            for (int at = 0; at < splits.size(); at += SPLITS_PER_LINE) {
                lines.add(CText.INDENT
                        + String.join(" ", splits.subList(at, Math.min(at + SPLITS_PER_LINE, splits.size()))));
            }
        }
        return String.join("\n", lines);
    }

    private static <T extends Node> Stream<T> only(Class<T> kind, List<Node> nodes) {
        return nodes.stream().filter(kind::isInstance).map(kind::cast);
    }
}

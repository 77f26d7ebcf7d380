package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.IntegerType;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.regressor.TreesCode.Forest;
import io.celltwin.mcu.internal.regressor.TreesCode.Leaf;
import io.celltwin.mcu.internal.regressor.TreesCode.Node;
import io.celltwin.mcu.internal.regressor.TreesCode.Split;
import io.celltwin.mcu.internal.target.Cost;
import io.celltwin.mcu.internal.target.Rates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Only the nodes that exist, in preorder, with one link for each split. It suits deep or lopsided trees. */
record PackedTrees(Forest forest) implements TreesCode.Layout {
    /** Wide enough for the splits of the largest tree, and so for those on the left of any split. */
    private IntegerType linkType() {
        return IntegerType.unsignedFor(forest.roots().stream().mapToInt(Node::splits));
    }

    long bytes() {
        int perLeaf = forest.leafType().bytes() + linkType().bytes();
        int perSplit = perLeaf + Short.BYTES + forest.inputType().bytes();
        return forest.splits() * perSplit + (long) forest.roots().size() * perLeaf;
    }

    @Override
    public Cost cost(Rates rates) {
        Cost walk = rates.code(200, 17.0 * forest.roots().size() + 18.0 * forest.longestWalk());
        return walk.plus(new Cost(bytes(), 16, 0));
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
        values.put("input", column(trees, Split.class, Split::input));
        values.put("threshold", column(trees, Split.class, Split::threshold));
        values.put(
                "splitsOnLeft", column(trees, Split.class, split -> split.left().splits()));
        values.put("leaf", column(trees, Leaf.class, Leaf::value));
        return sources.render("trees/packed.c", values);
    }

    private static List<Node> preorder(Node node, List<Node> nodes) {
        nodes.add(node);
        return node instanceof Split split ? preorder(split.right(), preorder(split.left(), nodes)) : nodes;
    }

    /** One part of each node of one kind, with a line for each tree. */
    private static <T extends Node> String column(List<List<Node>> trees, Class<T> kind, ToIntFunction<T> part) {
        List<int[]> groups = trees.stream()
                .map(nodes -> nodes.stream()
                        .filter(kind::isInstance)
                        .map(kind::cast)
                        .mapToInt(part)
                        .toArray())
                .toList();
        return CText.array(groups, 0);
    }
}

package io.celltwin.ml.internal.onnx;

import io.celltwin.ml.internal.model.Tree;
import io.celltwin.ml.internal.model.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** A sum of trees as one TreeEnsembleRegressor. */
record TreesGraph(Graph graph) {
    private record Place(int tree, int node, int input, int threshold, int right) {
        boolean leaf() {
            return input == Tree.LEAF;
        }
    }

    String add(Trees trees, String counts) {
        List<Place> nodes = new ArrayList<>();
        for (int t = 0; t < trees.trees().size(); t++) {
            Tree tree = trees.trees().get(t);
            for (int node = 0; node < tree.input().length; node++) {
                nodes.add(new Place(t, node, tree.input()[node], tree.threshold()[node], tree.right()[node]));
            }
        }
        List<Place> leaves = nodes.stream().filter(Place::leaf).toList();
        var attributes = List.of(
                Graph.integer("n_targets", 1),
                Graph.reals("base_values", trees.base()),
                Graph.integers("nodes_treeids", column(nodes, Place::tree)),
                Graph.integers("nodes_nodeids", column(nodes, Place::node)),
                Graph.texts(
                        "nodes_modes",
                        nodes.stream()
                                .map(node -> node.leaf() ? "LEAF" : "BRANCH_LEQ")
                                .toList()),
                Graph.integers("nodes_featureids", ofSplits(nodes, Place::input)),
                Graph.reals(
                        "nodes_values",
                        nodes.stream().mapToDouble(Place::threshold).toArray()),
                Graph.integers("nodes_truenodeids", ofSplits(nodes, node -> node.node() + 1)),
                Graph.integers("nodes_falsenodeids", ofSplits(nodes, Place::right)),
                Graph.integers("target_treeids", column(leaves, Place::tree)),
                Graph.integers("target_nodeids", column(leaves, Place::node)),
                Graph.integers("target_ids", new long[leaves.size()]),
                Graph.reals(
                        "target_weights",
                        leaves.stream()
                                .mapToDouble(leaf -> trees.leaves()[leaf.tree()][leaf.right()])
                                .toArray()));
        return graph.apply("TreeEnsembleRegressor", attributes, counts);
    }

    private static long[] column(List<Place> nodes, ToLongFunction<Place> field) {
        return nodes.stream().mapToLong(field).toArray();
    }

    private static long[] ofSplits(List<Place> nodes, ToLongFunction<Place> field) {
        return column(nodes, node -> node.leaf() ? 0 : field.applyAsLong(node));
    }
}

package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.regressor.TreesCode.Forest;
import io.celltwin.mcu.internal.regressor.TreesCode.Leaf;
import io.celltwin.mcu.internal.regressor.TreesCode.Node;
import io.celltwin.mcu.internal.regressor.TreesCode.Split;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Each tree as a function of if statements. */
record BranchingTrees(Forest forest) implements TreesCode.TreeLayout {
    @Override
    public FirmwareCost cost(Rates rates) {
        int trees = forest.roots().size();
        FirmwareCost code =
                rates.code(40 + 20.0 * trees + 26.0 * forest.splits(), 8.0 * trees + 5.5 * forest.longestWalk());
        return code.plus(new FirmwareCost(0, 96, 0));
    }

    @Override
    public String emit(Sources sources) {
        List<Map<String, Object>> functions = new ArrayList<>();
        for (Node root : forest.roots()) {
            List<String> lines = new ArrayList<>();
            if (root instanceof Leaf) {
                lines.add(CText.INDENT + "(void)inputs;");
            }
            write(root, CText.INDENT, lines);
            functions.add(Map.of("number", functions.size() + 1, "body", String.join("\n", lines)));
        }
        return sources.render("trees/branches.c", Map.of("functions", functions, "largestSum", forest.largestSum()));
    }

    private static void write(Node node, String indent, List<String> lines) {
        if (!(node instanceof Split split)) {
            lines.add(indent + "return " + CText.number(((Leaf) node).value()) + ";");
            return;
        }
        String condition = "inputs[" + split.input() + "] <= " + split.threshold();
        if (split.left() instanceof Leaf left && split.right() instanceof Leaf right) {
            lines.add(indent + "return " + condition + " ? " + left.value() + " : " + right.value() + ";");
        } else {
            lines.add(indent + "if (" + condition + ") {");
            write(split.left(), indent + CText.INDENT, lines);
            lines.add(indent + "}");
            write(split.right(), indent, lines);
        }
    }
}

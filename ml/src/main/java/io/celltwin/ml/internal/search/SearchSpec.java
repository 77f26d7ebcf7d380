package io.celltwin.ml.internal.search;

import io.celltwin.ml.internal.family.Axes;
import io.celltwin.ml.internal.family.Families;
import io.celltwin.ml.internal.family.Family;
import io.celltwin.ml.internal.family.Recipe;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.support.internal.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A study's {@code explore} section: the families and axes of the search.
 *
 * @param featureCounts how many inputs each subset keeps
 * @param rankBy the score to rank by, if not the task's own
 */
public record SearchSpec(
        List<Recipe> recipes, List<Integer> featureCounts, List<Precision> precisions, Optional<Node> rankBy) {
    private static final int ALL = Integer.MAX_VALUE;

    /** Reads the section, which may also hold the other keys, for the caller to read. */
    public static SearchSpec read(Node explore, List<String> otherKeys) {
        List<String> keys =
                new ArrayList<>(Families.ALL.stream().map(Family::key).toList());
        keys.addAll(List.of("feature_counts", "quantisation", "rank_by"));
        keys.addAll(otherKeys);
        explore.allow(keys);

        List<Recipe> recipes = new ArrayList<>();
        for (Family family : Families.ALL) {
            explore.find(family.key()).ifPresent(section -> recipes.addAll(family.grid(section)));
        }
        if (recipes.isEmpty()) {
            throw explore.error(
                    "no model family is listed", "Add one, such as 'mlp: {hidden: [[16, 16]]}' or 'gbt: {}'.");
        }
        return new SearchSpec(
                recipes,
                Axes.read(
                        explore,
                        "feature_counts",
                        node -> node.text().equals("all") ? ALL : node.integer(1, 100_000),
                        List.of(ALL)),
                Axes.read(explore, "quantisation", node -> node.choice(Precision.class), List.of(Precision.INT16X16)),
                explore.find("rank_by"));
    }
}

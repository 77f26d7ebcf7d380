package io.celltwin.study.internal;

import io.celltwin.datagen.internal.SohLabel;
import io.celltwin.ml.internal.task.DeltaSohSpec;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import java.util.List;

/**
 * What a study asks of a delta-SOH search, read before any long work so that a mistake costs nothing.
 *
 * @param samplings the study once for each sampling period and window length of the search
 * @param enrichRuns how many runs the enrichment experiment adds; 0 for no experiment
 * @param compareLabels whether to train the best candidate on the true SOH too, beside the filter's
 */
public record DeltaSohPlan(
        DeltaSohSpec task,
        DataSource source,
        double measuredShare,
        List<Node> samplings,
        int enrichRuns,
        boolean compareLabels) {
    static final List<String> EXPLORE_KEYS = List.of("periods", "windows", "enrich", "compare_labels");

    static DeltaSohPlan read(Node root, MeasuredCells measured) {
        Node task = root.section("task")
                .allow("target", "window", "label", "features", "transform", "blend", "source", "measured_share");
        DataSource source = DataSource.read(task, measured);

        Node explore = root.section("explore");
        List<Node> samplings =
                along(along(List.of(root), explore, "periods", "sensors.period"), explore, "windows", "task.window");
        boolean compareLabels = explore.flag("compare_labels", false);
        String filters = Names.of(SohLabel.ESTIMATED_RESISTANCE);
        if (compareLabels
                && task.find("label")
                        .filter(label -> label.text().equals(filters))
                        .isEmpty()) {
            throw explore.get("compare_labels")
                    .error(
                            "the label is the true SOH already",
                            "Remove the key, or set 'task.label: " + filters + "'.");
        }
        return new DeltaSohPlan(
                DeltaSohSpec.read(task),
                source,
                DataSource.measuredShare(task),
                samplings,
                explore.integer("enrich", 0, 100_000, 0),
                compareLabels);
    }

    private static List<Node> along(List<Node> studies, Node explore, String axis, String key) {
        return explore.find(axis)
                .map(values -> studies.stream()
                        .flatMap(study -> values.items().stream().map(value -> study.with(key, value)))
                        .toList())
                .orElse(studies);
    }
}

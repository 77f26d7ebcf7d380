package io.celltwin.ml.internal.task;

import io.celltwin.features.internal.WindowFeature;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.support.internal.Node;
import java.util.List;
import java.util.stream.Stream;

/** How a study's {@code task} shapes a delta-SOH model. Its window and label belong to the dataset. */
public record DeltaSohSpec(List<String> features, Transform transform, boolean blend) {
    /** Whether a model learns the loss or its logarithm. */
    public enum Transform {
        AUTO,
        LINEAR,
        LOG
    }

    private static final List<String> EXTENDED = Stream.concat(
                    WindowFeature.ALL.stream().map(WindowFeature::key), Stream.of(DeltaSohEstimator.SOH_INPUT))
            .toList();

    private static final List<String> PUBLISHED =
            WindowFeature.PUBLISHED.stream().map(WindowFeature::key).toList();

    public static final DeltaSohSpec DEFAULT = new DeltaSohSpec(EXTENDED, Transform.AUTO, false);

    public static DeltaSohSpec read(Node task) {
        return new DeltaSohSpec(
                task.find("features").map(DeltaSohSpec::features).orElse(EXTENDED),
                task.find("transform").map(node -> node.choice(Transform.class)).orElse(Transform.AUTO),
                task.flag("blend", false));
    }

    private static List<String> features(Node node) {
        if (node.isList()) {
            return node.items().stream()
                    .map(item -> item.choice(EXTENDED))
                    .distinct()
                    .toList();
        }
        return node.choice(List.of("extended", "published")).equals("extended") ? EXTENDED : PUBLISHED;
    }
}

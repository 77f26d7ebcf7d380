package io.celltwin.ml.internal.score;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The value of each of a target's metrics, for one model or baseline on one split. */
public record Scores(List<Metric> metrics, List<Double> values) {
    public static final Scores NONE = new Scores(List.of(), List.of());

    /** NaN for a metric that is not among these. */
    public double get(Metric metric) {
        return metrics.contains(metric) ? values.get(metrics.indexOf(metric)) : Double.NaN;
    }

    public Map<String, Double> byKey() {
        Map<String, Double> byKey = new LinkedHashMap<>();
        metrics.forEach(metric -> byKey.put(metric.key(), get(metric)));
        return byKey;
    }
}

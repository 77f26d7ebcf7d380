package io.celltwin.ml.internal.search;

import java.util.List;
import java.util.Map;

/**
 * One candidate's settings trained in several ways, side by side.
 *
 * @param key its name in {@code summary.json}
 * @param unit of all the figures; empty where each column names its own
 */
public record Comparison(String key, String title, String unit, List<Row> rows) {
    /** One way of training, with a figure for each column. */
    public record Row(String name, Map<String, Double> figures) {}
}

package io.celltwin.ml.internal.model;

import java.util.Map;

/**
 * What a model estimates.
 *
 * @param key its name in studies and in model files
 * @param column the heading of the estimate in a table of predictions
 * @param label its name on a chart
 * @param words its name in a sentence
 * @param unit in which it is shown: "%" for a fraction, and empty if unknown
 */
public record Estimand(String key, String column, String label, String words, String unit) {
    /** What turns a value or an error into the unit in which it is shown. */
    public double scale() {
        return unit.equals("%") ? 100 : 1;
    }

    public String errorUnit() {
        return Map.of("%", "points", "°C", "K").getOrDefault(unit, unit);
    }
}

package io.celltwin.ml.internal.score;

/**
 * A way to score estimates.
 *
 * @param key its name in JSON, in tables and in {@code explore.rank_by}
 * @param unit empty if it has none, or if it is that of a user's column
 */
public record Metric(String key, String label, String unit, boolean higherIsBetter) {
    public static final Metric R2 = new Metric("r2", "R²", "", true);

    /** A metric of which less is better. */
    public static Metric error(String key, String label, String unit) {
        return new Metric(key, label, unit, false);
    }

    /** Such as "Drift (points)". */
    public String heading() {
        return unit.isEmpty() ? label : label + " (" + unit + ")";
    }
}

package io.celltwin.report.internal.page;

import java.util.List;

/**
 * Series over two axes, drawn in order. Hovering reads a point, dragging zooms, and the legend hides a series.
 *
 * @param wide whether it takes a whole row
 */
public record Chart(String title, Axis x, Axis y, List<ChartSeries> series, boolean wide) implements Block {
    /** The unit is empty for a count or a fraction. A logarithmic axis leaves out values that are not above zero. */
    public record Axis(String label, String unit, boolean logarithmic) {
        public static Axis of(String label, String unit) {
            return new Axis(label, unit, false);
        }

        public static Axis log(String label, String unit) {
            return new Axis(label, unit, true);
        }
    }

    public static Chart of(String title, Axis x, Axis y, List<ChartSeries> series) {
        return new Chart(title, x, y, series, false);
    }

    public Chart widened() {
        return new Chart(title, x, y, series, true);
    }
}

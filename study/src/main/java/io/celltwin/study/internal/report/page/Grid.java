package io.celltwin.study.internal.report.page;

import java.util.List;

/**
 * A table that sorts by any column. A long one scrolls on a screen, and prints its first rows.
 *
 * @param headings with their units
 */
public record Grid(String title, List<String> headings, List<Row> rows) implements Block {
    /** A cell is text or a number. NaN shows as a dash. */
    public record Row(List<?> cells, boolean highlighted) {
        public static Row of(Object... cells) {
            return new Row(List.of(cells), false);
        }

        public Row highlightedIf(boolean condition) {
            return new Row(cells, condition);
        }
    }
}

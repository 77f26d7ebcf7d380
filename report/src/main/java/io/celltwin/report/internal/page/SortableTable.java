package io.celltwin.report.internal.page;

import java.util.List;
import java.util.stream.Stream;

/**
 * A table that sorts by any column. A long one scrolls on a screen, and prints its first rows.
 *
 * @param headings with their units
 * @param wide whether it takes a whole row
 */
public record SortableTable(String title, List<String> headings, List<Row> rows, boolean wide) implements Block {
    /** A cell is text or a number. NaN shows as a dash. */
    public record Row(List<?> cells, boolean highlighted) {
        public static Row of(Object... cells) {
            return new Row(List.of(cells), false);
        }

        public static Row labelled(String label, Stream<?> cells) {
            return of(Stream.concat(Stream.of(label), cells).toArray());
        }

        public Row highlightedIf(boolean condition) {
            return new Row(cells, condition);
        }
    }

    public static SortableTable of(String title, List<String> headings, List<Row> rows) {
        return new SortableTable(title, headings, rows, false);
    }

    public SortableTable widened() {
        return new SortableTable(title, headings, rows, true);
    }
}

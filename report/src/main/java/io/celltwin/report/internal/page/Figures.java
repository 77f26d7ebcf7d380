package io.celltwin.report.internal.page;

import java.util.List;

/** A row of key figures in large type. */
public record Figures(List<Figure> figures) implements Block {
    /** The note is a few words below the value, such as what it compares with. */
    public record Figure(String label, double value, String unit, String note) {}
}

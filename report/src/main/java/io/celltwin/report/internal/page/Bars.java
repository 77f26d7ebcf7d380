package io.celltwin.report.internal.page;

import java.util.List;

/** Horizontal bars from zero, each with its value beside it. A negative value has its figure but no bar. */
public record Bars(String title, String unit, List<Bar> bars) implements Block {
    public record Bar(String label, double value, Colour colour) {}
}

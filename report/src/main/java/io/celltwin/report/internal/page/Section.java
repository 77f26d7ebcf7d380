package io.celltwin.report.internal.page;

import java.util.List;

/** A heading and what stands under it. Neighbouring charts, bars and tables share a row where there is room. */
public record Section(String title, List<Block> blocks) {
    /** A section that a page leaves out. */
    public static final Section NONE = new Section("", List.of());

    public Section {
        blocks = List.copyOf(blocks);
    }

    public static Section of(String title, Block... blocks) {
        return new Section(title, List.of(blocks));
    }
}

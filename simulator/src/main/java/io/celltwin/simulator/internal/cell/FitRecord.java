package io.celltwin.simulator.internal.cell;

import io.celltwin.support.internal.Node;

/** The {@code fit} section of a cell file: how the cell was fitted, and how well. */
public record FitRecord(Object plain) {
    static FitRecord read(Node node) {
        return new FitRecord(node.plain());
    }
}

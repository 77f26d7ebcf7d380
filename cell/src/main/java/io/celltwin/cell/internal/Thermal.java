package io.celltwin.cell.internal;

import org.jspecify.annotations.Nullable;

/** A heat capacity that is cooled by the ambient. With a {@code core} it is the surface, and the heat arises inside. */
public record Thermal(
        double heatCapacityJPerK,
        double conductanceWPerK,
        @Nullable Core core) {
    /** An inner node, and the conductance from it to the surface. */
    public record Core(double heatCapacityJPerK, double conductanceWPerK) {}

    public Thermal(double heatCapacityJPerK, double conductanceWPerK) {
        this(heatCapacityJPerK, conductanceWPerK, null);
    }
}

package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.aging.Stress;
import java.util.List;

/**
 * One way of storing or cycling a cell, and the check-ups taken on the way.
 *
 * @param checkups in order of age, at least one
 */
public record AgingCondition(String name, Stress stress, List<Checkup> checkups) {
    /** One check-up. Cycles are counted as run. The resistance is NaN if it was not measured. */
    public record Checkup(double days, double cycles, double capacityAh, double resistanceOhm) {}

    public boolean cycling() {
        return stress.depth() > 0;
    }

    /** A check-up's capacity over this condition's first. */
    public double soh(Checkup checkup) {
        return checkup.capacityAh() / checkups.get(0).capacityAh();
    }
}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.fitting.internal.solver.Knots;
import java.util.EnumSet;
import java.util.Set;

/** The form of a circuit, without its numbers. */
record Structure(int pairs, Grid grid, Set<Extra> extras) {

    /**
     * The SOC knots of the resistances. They crowd towards empty, where resistance climbs. Hardly any record bears a load
     * below the first, so there a resistance holds its value, and the last fall is left to the open-circuit voltage.
     */
    enum Grid {
        CONSTANT(0.5),
        COARSE(0.03, 0.1, 0.2, 0.5, 1),
        MEDIUM(0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 0.9, 1),
        FINE(0.025, 0.05, 0.07, 0.085, 0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1);

        @SuppressWarnings("ImmutableEnumChecker") // Nobody writes to knots.
        final Knots knots;

        Grid(double... soc) {
            knots = new Knots(soc);
        }
    }

    enum Extra {
        /** Resistances have a column for each tested temperature, on top of their Arrhenius factor. */
        TEMPERATURE_TABLES,

        /** The fastest pair, which stands for charge transfer, follows Butler and Volmer at high currents. */
        SATURATION,

        /** Resistances differ between charge and discharge. */
        DIRECTION,

        HYSTERESIS
    }

    boolean has(Extra extra) {
        return extras.contains(extra);
    }

    /** How many voltages the twin must carry from one moment to the next. */
    int states() {
        return pairs + (has(Extra.HYSTERESIS) ? 1 : 0);
    }

    Structure withPairs(int count) {
        return new Structure(count, grid, extras);
    }

    Structure withGrid(Grid other) {
        return new Structure(pairs, other, extras);
    }

    Structure without(Extra extra) {
        Set<Extra> fewer = EnumSet.noneOf(Extra.class);
        fewer.addAll(extras);
        fewer.remove(extra);
        return new Structure(pairs, grid, fewer);
    }

    Structure with(Extra extra) {
        Set<Extra> more = EnumSet.of(extra);
        more.addAll(extras);
        return new Structure(pairs, grid, more);
    }
}

package io.celltwin.cell.internal.pybamm;

import java.util.List;

/** The columns of the tables of PyBaMM's equivalent-circuit parameter sets. Its current is positive in discharge. */
final class Columns {
    static final List<String> OCV = List.of("# SoC", "OCV [V]");
    static final List<String> ENTROPIC = List.of("OCV [V]", "Temperature [degC]", "dUdT [V/K]");

    private Columns() {}

    static List<String> resistance(int element) {
        return element("R" + element + " [Ohm]");
    }

    static List<String> capacitance(int element) {
        return element("C" + element + " [F]");
    }

    private static List<String> element(String value) {
        return List.of("Temperature [degC]", "Current [A]", "SoC", value);
    }
}

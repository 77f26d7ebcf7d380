package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Yaml;

/** Invented cells for tests. */
public final class TestCells {
    /** 2 Ah, with an open-circuit voltage of 3 + SOC and nothing else but 50 milliohms. */
    private static final String BARE = """
            format: 1
            capacity_Ah: 2
            voltage_limits_V: [2.5, 4.5]
            ocv_V: {soc: [0, 1], values: [3, 4]}
            r0_ohm: 0.05
            """;

    /** The keys that make it a plausible cell, which ages by Xu's law. */
    private static final String TYPICAL = """
            voltage_limits_V: [2.7, 4.2]
            ocv_V: {soc: [0, 0.04, 0.15, 0.5, 0.85, 1], values: [2.7, 3.25, 3.48, 3.72, 4.03, 4.2]}
            r0_ohm: {values: 0.04, activation_energy_J_per_mol: 20000}
            rc:
              - {r_ohm: {soc: [0, 0.2, 1], values: [0.06, 0.02, 0.015]}, tau_s: 15}
              - {r_ohm: 0.012, tau_s: 300}
            thermal: {heat_capacity_J_per_K: 40, conductance_W_per_K: 0.08}
            aging: {law: xu2018, resistance_gain_per_capacity_loss: 2}
            """;

    /** The keys that give the typical cell every effect and every form of parameter. */
    private static final String EVERYTHING = """
            r0_ohm:
              discharge: {values: 0.04, activation_energy_J_per_mol: 20000}
              charge: {soc: [0, 1], temperature_degC: [10, 45], values: [[0.06, 0.03], [0.05, 0.035]]}
            rc:
              - {r_ohm: 0.03, tau_s: 2, saturation_current_A: {values: 1.5, activation_energy_J_per_mol: 30000}}
              - {r_ohm: {soc: [0, 0.2, 1], values: [0.06, 0.02, 0.015]}, tau_s: {soc: [0, 1], values: [15, 40]}}
              - {r_ohm: 0.012, tau_s: {discharge: 300, charge: 400}}
            hysteresis: {voltage_V: {soc: [0, 1], values: [0.015, 0.005]}, rate: 40}
            entropic_V_per_K: {soc: [0, 0.5, 1], values: [-0.0003, 0.0001, 0]}
            coulombic_efficiency: 0.99
            self_discharge_per_day: {values: 0.005, activation_energy_J_per_mol: 50000}
            thermal:
              heat_capacity_J_per_K: 6
              conductance_W_per_K: 0.08
              core: {heat_capacity_J_per_K: 35, conductance_W_per_K: 0.4}
            aging: {law: xu2018, rate: 0}
            """;

    private TestCells() {}

    /** The bare cell, with top-level keys added or replaced. */
    public static Cell bare(String... changes) {
        return changed(Yaml.parse(BARE, "bare"), changes);
    }

    public static Cell typical(String... changes) {
        return changed(merge(Yaml.parse(BARE, "bare"), TYPICAL), changes);
    }

    public static Cell everything(String... changes) {
        return changed(merge(merge(Yaml.parse(BARE, "bare"), TYPICAL), EVERYTHING), changes);
    }

    private static Cell changed(Node base, String... changes) {
        Node node = base;
        for (String change : changes) {
            node = merge(node, change);
        }
        return CellFile.read(node);
    }

    private static Node merge(Node base, String keys) {
        Node node = base;
        for (var entry : Yaml.parse(keys, "change").entries().entrySet()) {
            node = node.with(entry.getKey(), entry.getValue());
        }
        return node;
    }
}

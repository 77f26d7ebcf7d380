package io.celltwin.datagen.internal;

import io.celltwin.cell.internal.CellFile;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Yaml;

/** A small study for tests to vary. */
public final class Studies {
    private static final String CELL = """
            format: 1
            name: test-2ah
            capacity_Ah: 2
            voltage_limits_V: [3.0, 4.2]
            ocv_V: {soc: [0, 0.1, 1], values: [3.0, 3.5, 4.2]}
            r0_ohm: 0.04
            rc: [{r_ohm: 0.02, tau_s: 60}]
            thermal: {heat_capacity_J_per_K: 40, conductance_W_per_K: 0.1}
            aging: {law: xu2018, resistance_gain_per_capacity_loss: 2}
            """;
    private static final String STUDY = """
            design:
              runs: 6
              ambient_degC: [15, 35]
              profiles:
                - {kind: constant, current_A: {from: 0.5, to: 2}}
                - {kind: random-walk, current_A: {from: 0.5, to: 2}, pulse: 1 min}
              until: {time: 10 h}
              variation: {capacity: 0.02, aging_rate: 0.3}
            sensors: {period: 2 s, current_noise_A: 0.002, voltage_noise_V: 0.001, temperature_noise_K: 0.05}
            task: {window: 1 h}
            """;

    private Studies() {}

    /** Each change is "key=value", as after --set. */
    public static DatasetSpec spec(String... changes) {
        Node study = Yaml.parse(STUDY, "study.yaml");
        for (String change : changes) {
            String[] parts = change.split("=", 2);
            study = study.with(parts[0], Yaml.parse(parts[1], parts[0]));
        }
        return DatasetSpec.read(study, CellFile.read(Yaml.parse(CELL, "cell.yaml")), Node::path);
    }
}

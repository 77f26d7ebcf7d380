package io.celltwin.study.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cells;
import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.target.SequenceSpec;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Workers;
import io.celltwin.support.internal.Yaml;
import org.junit.jupiter.api.Test;

class SimulatedSequencesTest {
    @Test
    void socIsCountedFromFullWhateverTheRunsOwnCapacity() {
        Node study = Yaml.parse("""
                design:
                  runs: 6
                  profiles: [{kind: constant, current_A: 1}]
                  until: {time: 2 h}
                  variation: {capacity: 0.1}
                sensors: {period: 60 s}
                task: {target: soc, steps: 1, capacity_Ah: 4}
                """, "study");
        DatasetSpec spec = DatasetSpec.read(study, Cells.builtIn("lg-m50"), Node::path);

        Splits data = new SimulatedSequences(spec, SequenceSpec.read(study.get("task"))).cut(Workers.silent());

        assertThat(Splits.examples(data.train()))
                .hasSizeGreaterThan(100)
                .allSatisfy(window -> assertThat(window.truth()).isCloseTo(1 - window.endS() / 3600 / 4, within(1e-3)));
    }
}

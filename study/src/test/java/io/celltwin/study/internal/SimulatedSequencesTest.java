package io.celltwin.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cells;
import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.ml.internal.sequence.SequenceData;
import io.celltwin.ml.internal.sequence.SequenceSpec;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Workers;
import io.celltwin.support.internal.Yaml;
import java.util.List;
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

        SequenceData data = new SimulatedSequences(spec, SequenceSpec.read(study.get("task"), Target.SOC, List.of()))
                .cut(Workers.silent());

        assertThat(data.windows(Split.TRAIN))
                .hasSizeGreaterThan(100)
                .allSatisfy(window -> assertThat(window.label()).isCloseTo(1 - window.endS() / 3600 / 4, within(1e-3)));
    }
}

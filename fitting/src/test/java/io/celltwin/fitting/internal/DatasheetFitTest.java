package io.celltwin.fitting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.simulator.internal.engine.ReplayErrors;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.Trace;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasheetFitTest {
    private static final String HEAD = """
            format: 1
            capacity_Ah: 2
            voltage_limits_V: [2.7, 4.2]
            mass_g: 45
            cycle_life: {cycles: 500, soh: 0.8}
            discharge_curves:
            """;

    private final Lab lab = new Lab(1);

    @TempDir
    private Path folder;

    /** A dozen points, as someone would read them off a chart. */
    private String curve(double rateC) {
        Trace trace = lab.constant("curve", rateC);
        int[] rows = DoubleStream.of(0.01, 0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.88, 0.94, 0.98, 1)
                .mapToInt(share -> (int) (share * (trace.rows() - 1)))
                .toArray();
        return Numbers.format(
                "  - {rate_C: %s, discharged_Ah: %s, voltage_V: %s}\n",
                rateC,
                Arrays.stream(rows)
                        .mapToObj(row -> trace.timeS()[row] * rateC * Lab.CAPACITY_AH / 3600)
                        .toList(),
                Arrays.stream(rows)
                        .mapToObj(row -> Numbers.round(trace.voltageV()[row], 3))
                        .toList());
    }

    private FitResult fit(String sheet) {
        Path file = folder.resolve("sheet.yaml");
        AtomicFile.write(file, sheet);
        return DatasheetFit.fit("rough", file, null);
    }

    @Test
    void threeCurvesGiveARoughTwinThatFollowsADriveCycle() {
        Cell cell = fit(HEAD + curve(0.2) + curve(1) + curve(2)).cell();

        ReplayErrors errors = new ReplayErrors();
        OptionalDouble none = OptionalDouble.empty();
        new Replay(cell, new Replay.Settings(OptionalDouble.of(1), none, none), Health.NEW, errors)
                .run(lab.drive("drive", 1));
        assertThat(errors.voltageRmseV().orElseThrow()).isLessThan(0.035);
        assertThat(cell.capacityAh()).isCloseTo(Lab.CAPACITY_AH, within(0.05));
        assertThat(cell.about().description()).contains("rough");
        assertThat(cell.about().notes()).hasSize(2).allMatch(note -> note.startsWith("Rough"));
    }

    @Test
    void theLawPassesThroughTheCycleLife() {
        Cell cell = fit(HEAD + curve(1)).cell();

        assertThat(cell.healthAfter(new Stress(0.5, 25, 1, 1, 1), 500 * 7200, 500)
                        .capacitySoh())
                .isCloseTo(0.8, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0, 500, 1000, 1900|4.1, 3.8, 3.6, 2.7|ampere-hours",
                "0, 1, 1.9|4.1, 3.6, 2.7|too few points",
                "0, 0.5, 1, 1.9|2.7, 3.6, 3.8, 4.1|does not fall",
                "0, 0.5, 1, 1.9|4.1, 3.8, 3.6|voltage_V"
            })
    void aMistakeInACurveIsNamed(String deliveredAh, String volts, String message) {
        assertThatThrownBy(() -> fit(
                        HEAD + "  - {rate_C: 1, discharged_Ah: [" + deliveredAh + "], voltage_V: [" + volts + "]}\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("sheet.yaml")
                .hasMessageContaining(message);
    }
}

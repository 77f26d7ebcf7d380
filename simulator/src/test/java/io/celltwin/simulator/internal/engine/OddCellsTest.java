package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.celltwin.cell.internal.Cell;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.support.InputException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a cell file may hold and a user may ask, a run ends, with finite numbers or with a message. */
class OddCellsTest {
    private static final String[] STEPS = {
        "Discharge at 1C",
        "Charge at 1C",
        "Discharge at 500C for 1 min",
        "Charge at 50 W until 100 % SOC",
        "Discharge at 20 W",
        "Discharge at 0 Ohm for 1 h",
        "Discharge at 3 Ohm until 10 mA",
        "Hold at 4.2 V until C/1000",
        "Hold at 2.7 V for 1 day",
        "Hold at 3.3 V until 1 uA",
        "Rest until 24 degC",
        "Rest for 1 ms",
        "Rest for 2 days"
    };

    /** The only steps that some cell cannot finish, each with its reason. Any other must run to its end. */
    private static final String[] REFUSALS = {
        "'Rest until 24 degC': it can never end",
        "'Hold at 3.3 V until 1 uA': it can never end",
        "'Hold at 4.2 V until C/1000': it can never end",
        "'Discharge at 20 W': the cell cannot deliver"
    };

    @ParameterizedTest
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @ValueSource(
            strings = {
                "name: typical",
                "ocv_V: 3.3",
                "ocv_V: {soc: [0, 0.4, 0.6, 1], values: [2.8, 3.8, 3.6, 4.2]}",
                "ocv_V: {soc: [0, 0.5, 0.500001, 1], values: [2.8, 3.2, 4, 4.2]}",
                "voltage_limits_V: [0, 100]",
                "capacity_Ah: 1.0e-6",
                "capacity_Ah: 1000",
                "r0_ohm: 1.0e-9",
                "r0_ohm: 1000",
                "r0_ohm: {values: 0.04, activation_energy_J_per_mol: 300000}",
                "rc: [{r_ohm: 1, tau_s: 1.0e-6}, {r_ohm: 0, tau_s: 1.0e+8}]",
                "rc: [{r_ohm: 0.5, tau_s: 0.01, saturation_current_A: 1.0e-6}]",
                "hysteresis: {voltage_V: 0.3, rate: 1000000}",
                "self_discharge_per_day: 1",
                "coulombic_efficiency: 0.01",
                "entropic_V_per_K: 0.01",
                "thermal: {heat_capacity_J_per_K: 1.0e-3, conductance_W_per_K: 10}",
                "thermal: {heat_capacity_J_per_K: 1, conductance_W_per_K: 0}",
                "aging: {law: xu2018, rate: 1000000, resistance_gain_per_capacity_loss: 100}"
            })
    void aRunEndsWithFiniteNumbersOrAMessage(String oddity) {
        Cell cell = TestCells.typical(oddity);
        SplittableRandom random = new SplittableRandom(1);

        for (int trial = 0; trial < 12; trial++) {
            String[] steps =
                    random.ints(3, 0, STEPS.length).mapToObj(i -> STEPS[i]).toArray(String[]::new);
            RunConditions start = new RunConditions(random.nextInt(3) / 2.0, 1, Ambient.constant(25), 61, 1);
            try {
                Recorded run = Recorded.of(cell, Recorded.sentences(steps), start, Until.passes(1));
                RunResult end = run.end();
                double[] last = {
                    end.voltageV(),
                    end.currentA(),
                    end.temperatureDegC(),
                    end.health().resistanceFactor()
                };
                assertThat(Stream.of(last, run.voltageV(), run.currentA(), run.degC(), run.soc(), run.capacitySoh())
                                .flatMapToDouble(Arrays::stream)
                                .allMatch(Double::isFinite))
                        .as(String.join("; ", steps))
                        .isTrue();

            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).containsAnyOf(REFUSALS);
            }
        }
    }
}

package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.CellScaling;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CellFileTest {
    @ParameterizedTest
    @MethodSource("io.celltwin.simulator.internal.engine.AgingInUseTest#laws")
    void aCellThatIsWrittenAndReadRunsTheSame(String law) {
        Cell cell = TestCells.everything(law).scaled(new CellScaling(1.1, 0.9, 1.2, 2, 3));
        Cell again = CellFile.read(Yaml.parse(CellFile.text(cell), "again"));

        String[] steps = {"Discharge at 1C for 20 min", "Charge at 1C for 10 min"};
        assertThat(Recorded.of(again, 0.8, steps).end())
                .isEqualTo(Recorded.of(cell, 0.8, steps).end());
    }

    @Test
    void aPositiveActivationEnergyRaisesAResistanceInTheColdAndARateInTheHeat() {
        String arrhenius = "{values: 0.01, activation_energy_J_per_mol: 30000, reference_degC: 20}";
        Circuit circuit = TestCells.bare("r0_ohm: " + arrhenius, "self_discharge_per_day: " + arrhenius)
                .circuit();

        double factor = Math.exp(30000 / 8.3144598 * (1 / 273.15 - 1 / 293.15));
        assertThat(circuit.r0Ohm().at(0.5, 0, false)).isCloseTo(0.01 * factor, within(1e-12));
        assertThat(circuit.selfDischargePerDay().at(0.5, 0, false)).isCloseTo(0.01 / factor, within(1e-12));
    }

    @Test
    void aParameterMayDependOnTheDirection() {
        Cell cell = TestCells.bare("r0_ohm: {discharge: 0.02, charge: {soc: [0, 1], values: [0.02, 0.06]}}");

        assertThat(Recorded.of(cell, 0.5, "Discharge at 1 A for 1 s").voltageV()[0])
                .isCloseTo(3.48, within(1e-12));
        assertThat(Recorded.of(cell, 0.5, "Charge at 1 A for 1 s").voltageV()[0])
                .isCloseTo(3.54, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            capacity_ah: 2                                                        | capacity_Ah
            capacity_Ah: 0                                                        | capacity_Ah
            format: 9                                                             | format
            voltage_limits_V: [4.2, 2.5]                                          | a lower and an upper
            ocv_V: {soc: [0, 100], values: [3, 4]}                                | fraction
            ocv_V: {soc: [1, 0], values: [4, 3]}                                  | rising order
            ocv_V: {soc: [0, 1], values: [4, 3]}                                  | lower when full
            ocv_V: {soc: [0, 0.5, 1], values: [3, 4]}                             | 2 values for 3 points
            ocv_V: {charge: 3.4, discharge: 3.3}                                  | hysteresis
            ocv_V: [3, 4]                                                         | needs its points
            r0_ohm: -0.01                                                         | r0_ohm
            r0_ohm: .nan                                                          | r0_ohm
            r0_ohm: {temperature_degC: [278, 293], values: [1, 1]}                | kelvin
            r0_ohm: {soc: [0, 1], temperature_degC: [0, 9], values: [[1, 1]]}     | 1 row for 2 points
            rc: [{r_ohm: 0.01, tau_s: 0}]                                         | tau_s
            entropic_V_per_K: 0.2                                                 | 0.2 mV/K
            coulombic_efficiency: 99.8                                            | 0.998
            aging: {law: xu}                                                      | xu2018
            aging: {law: xu2018, cycles: 100}                                     | cycles
            """)
    void aMistakeIsNamed(String change, String message) {
        assertThatThrownBy(() -> TestCells.bare(change))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}

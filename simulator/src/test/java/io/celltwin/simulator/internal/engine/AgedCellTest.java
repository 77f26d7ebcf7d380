package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.AgedCell;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.support.internal.Yaml;
import org.junit.jupiter.api.Test;

class AgedCellTest {
    private static final Health WORN = new Health(0.8, 1.5);

    private final Cell cell = TestCells.bare("rc: [{r_ohm: 0.02, tau_s: 10}]");

    @Test
    void healthScalesTheCapacityAndTheResistancesAndCopiesNoTable() {
        AgedCell aged = cell.at(WORN);
        assertThat(aged.capacityAh()).isCloseTo(1.6, within(1e-15));
        assertThat(aged.socPerAs()).isCloseTo(1 / 5760.0, within(1e-18));
        assertThat(aged.r0Ohm(0.3, 25, false)).isCloseTo(0.075, within(1e-15));
        assertThat(aged.ocvV(0.3)).isCloseTo(3.3, within(1e-15));
        assertThat(aged.tables()).isSameAs(cell.at(Health.NEW).tables());
    }

    @Test
    void theTwinRunsTheAgedCircuit() {
        Twin twin = new Twin(cell, WORN, 1, 25);
        twin.advance(-1, -1, 20, 25);
        double expectedV = 4 - 20 / 5760.0 - 0.075 - 0.03 * (1 - Math.exp(-2));
        assertThat(twin.voltageV(-1)).isCloseTo(expectedV, within(1e-12));
    }

    @Test
    void anOperatingPointFollowsTablesThatChangeWithHealth() {
        OperatingPoint point = new OperatingPoint(cell.at(Health.NEW));
        point.moveTo(0.5, 25, false);
        assertThat(point.setCell(cell.at(WORN))).isFalse();

        Cell reshaped = TestCells.bare("ocv_V: {soc: [0, 1], values: [3, 3.8]}", "rc: [{r_ohm: 0.04, tau_s: 30}]");
        assertThat(point.setCell(reshaped.at(WORN))).isTrue();
        assertThat(point.ocvV()).isCloseTo(3.4, within(1e-15));
        assertThat(point.steadyStateV(0, 1)).isCloseTo(0.06, within(1e-15));
        assertThat(point.tauS(0, 0.5, 25)).isEqualTo(30);
    }

    private static final String[] OVER_SOH = {
        "ocv_V: {soh: [0.6, 1], soc: [0, 1], values: [[3.2, 4], [3, 4]]}",
        "r0_ohm: {discharge: {soh: [0.6, 1], values: [0.09, 0.05], activation_energy_J_per_mol: 1000}, charge: 0.05}",
        "rc: [{tau_s: 10, r_ohm: {soh: [0.6, 1], soc: [0, 1], temperature_degC: [25, 45],"
                + " values: [[[0.04, 0], [0.04, 0]], [[0.02, 0], [0.02, 0]]]}}]"
    };

    @Test
    void tablesAreReadAtTheSohAndThenMultipliedByTheResistanceFactor() {
        Twin twin = new Twin(TestCells.bare(OVER_SOH), WORN, 0.5, 25);
        twin.advance(-1, -1, 20, 25);
        double ocvV = 3.1 + 0.9 * (0.5 - 20 / 5760.0);
        assertThat(twin.voltageV(-1)).isCloseTo(ocvV - 1.5 * (0.07 + 0.03 * (1 - Math.exp(-2))), within(1e-12));
    }

    @Test
    void theTwinFollowsItsTablesAsItAges() {
        Cell fading = TestCells.bare(
                OVER_SOH[0], "aging: {law: power-law, capacity: [{in: days, coefficient: 0.2, exponent: 1}]}");
        double[] voltageV = Recorded.of(fading, 0.5, "Rest for 24 hours").voltageV();
        assertThat(voltageV[0]).isCloseTo(3.5, within(1e-9));
        assertThat(voltageV[voltageV.length - 1]).isCloseTo(3.55, within(5e-4));
    }

    @Test
    void onlyACellWithAnSohAxisIsWrittenInTheNewerFormat() {
        String text = CellFile.text(TestCells.bare(OVER_SOH));
        Cell back = CellFile.read(Yaml.parse(text, "cell"));
        assertThat(text).startsWith("format: 2").isEqualTo(CellFile.text(back));
        assertThat(back.at(WORN).tables().dcOhm(0.5, 2)).isCloseTo(0.09, within(1e-12));
        assertThat(CellFile.text(cell)).startsWith("format: 1");
    }

    @Test
    void anSohAxisIsRefusedWhereItDoesNotFit() {
        assertThatThrownBy(() -> TestCells.bare("rc: [{r_ohm: 1, tau_s: {soh: [0.8, 1], values: [1, 2]}}]"))
                .hasMessageContaining("may depend on SOH");
        assertThatThrownBy(() -> TestCells.bare("r0_ohm: {soh: [0.8, 1], values: [1, 2, 3]}"))
                .hasMessageContaining("3 rows for 2 points of soh");
        assertThatThrownBy(() -> TestCells.bare("ocv_V: {soh: [0.8, 1], soc: [0, 1], values: [[4, 3], [3, 4]]}"))
                .hasMessageContaining("lower when full");
    }
}

package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.AgedCell;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Health;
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
}

package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellScaling;
import io.celltwin.cell.internal.Cells;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.profiles.internal.Ambient;
import org.junit.jupiter.api.Test;

class ReferenceCellTest {
    private static final double DEGC_AT_293_K = 19.85;

    private final Cell cell = Cells.builtIn("reference-27ah");

    @Test
    void aStepOf27AmperesAtHalfCharge() {
        Cell socHeld = cell.scaled(new CellScaling(1e9, 1, 1, 1, 1)).withThermal(null);
        Twin twin = new Twin(socHeld, Health.NEW, 0.5, DEGC_AT_293_K);

        assertThat(twin.voltageV(-27)).isCloseTo(3.4886, within(5e-5));
        twin.advance(-27, -27, 29, DEGC_AT_293_K);
        assertThat(twin.voltageV(-27)).isCloseTo(3.4613, within(5e-5));
    }

    @Test
    void itCoolsWithATimeConstantOf196Seconds() {
        Twin twin = new Twin(cell, Health.NEW, 0.5, 30);
        twin.advance(0, 0, 196, 20);

        assertThat(twin.surfaceDegC()).isCloseTo(20 + 10 / Math.E, within(0.01));
    }

    @Test
    void twoAmperesWarmItByAboutEightHundredthsOfAKelvin() {
        RunConditions start = new RunConditions(0.55, 1, Ambient.constant(DEGC_AT_293_K), 60, 1, false);
        Recorded run = Recorded.of(cell, Recorded.sentences("Discharge at 2 A for 40 min"), start, Until.passes(1));

        assertThat(run.end().temperatureDegC() - DEGC_AT_293_K).isCloseTo(0.08, within(0.005));
    }

    @Test
    void itsTablesAreLinearInsideAndHoldOutside() {
        Parameter r0 = cell.circuit().r0Ohm();

        assertThat(r0.at(0.625, 29.85, false)).isCloseTo((8.2 + 8.8 + 8.3 + 9.1) / 4000, within(1e-12));
        assertThat(r0.at(-0.1, -30, false)).isEqualTo(0.0117);
        assertThat(r0.at(1.1, 80, true)).isEqualTo(0.0089);
    }

    @Test
    void itsFadeIsMarkedAsAssumedAndDoesWhatTheNoteSays() {
        Health worn = cell.healthAfter(new Stress(0.5, 25, 1, 1, 1), 0, 400);

        assertThat(cell.about().notes().get(0)).contains("assumed", "400 discharges");
        assertThat(worn.capacitySoh()).isCloseTo(0.8, within(1e-12));
        assertThat(worn.resistanceFactor()).isCloseTo(2, within(1e-12));
    }

    @Test
    void resistanceSohRunsFromNewToDoubled() {
        assertThat(Health.resistanceSoh(0.9)).isOne();
        assertThat(Health.resistanceSoh(1.25)).isEqualTo(0.75);
        assertThat(Health.resistanceSoh(2.5)).isZero();
    }
}

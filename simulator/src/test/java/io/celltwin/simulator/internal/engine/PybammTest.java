package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.pybamm.PybammExport;
import io.celltwin.cell.internal.pybamm.PybammImport;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.AtomicFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files alone. bench/fitting/exchange_with_pybamm.py runs them in PyBaMM itself. */
class PybammTest {
    private static final String R0 = """
            Temperature [degC],Current [A],SoC,R0 [Ohm]
            20,-4,0,0.01
            20,-4,1,0.02
            20,4,1,0.06
            20,4,0,0.05
            """;

    @TempDir
    private Path folder;

    private void write(String name, String text) {
        AtomicFile.write(folder.resolve(name), text);
    }

    @Test
    void aCellComesBackWithTheSameVoltage() {
        Cell cell = TestCells.typical(
                "r0_ohm: {discharge: {values: 0.04, activation_energy_J_per_mol: 20000}, charge: 0.03}",
                "entropic_V_per_K: {soc: [0, 1], values: [-0.0004, 0.0001]}");
        PybammExport.write(cell, folder, Progress.SILENT);

        Cell back = PybammImport.read("back", folder, cell.capacityAh()).withThermal(cell.thermal());

        String[] steps = {"Discharge at 2C for 20 minutes", "Rest for 5 minutes", "Charge at 1C for 20 minutes"};
        Recorded original = Recorded.of(cell.withAging(null), 0.9, steps);
        Recorded copy = Recorded.of(back, 0.9, steps);
        assertThat(copy.voltageV()).containsExactly(original.voltageV(), within(5e-4));
        assertThat(copy.degC()).containsExactly(original.degC(), within(0.02));
    }

    @Test
    void theExportSaysWhatPybammCannotHold() {
        List<String> warnings = new ArrayList<>();

        PybammExport.write(TestCells.typical(), folder, new Progress() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        });

        assertThat(warnings).singleElement().asString().contains("has no aging");
    }

    @Test
    void aSecondExportLeavesNoPairOfTheFirst() {
        PybammExport.write(TestCells.typical(), folder, Progress.SILENT);

        PybammExport.write(TestCells.bare(), folder, Progress.SILENT);

        assertThat(PybammImport.read("back", folder, 2).circuit().pairs()).isEmpty();
    }

    @Test
    void theExportSparesAUsersOwnFile() {
        write("ocv.csv", "mine");

        assertThatThrownBy(() -> PybammExport.write(TestCells.bare(), folder, Progress.SILENT))
                .hasMessageContaining("not one that celltwin wrote");
        assertThat(folder.resolve("ocv.csv")).hasContent("mine");
    }

    @Test
    void tablesAreReadAtOneCWithDischargePositive() {
        write("ecm_example_ocv.csv", "# SoC,OCV [V]\n-0.05,2.95\n1.05,4.05\n");
        write("ecm_example_r0.csv", R0);

        Cell cell = PybammImport.read("example", folder, 2);

        assertThat(cell.ocvV(0.5)).isCloseTo(3.5, within(1e-9));
        assertThat(cell.circuit().r0Ohm().at(0.5, 20, false)).isCloseTo(0.045, within(1e-9));
        assertThat(cell.circuit().r0Ohm().at(0.5, 20, true)).isCloseTo(0.025, within(1e-9));
    }

    @Test
    void aMissingTableAndAHoleInAGridAreRefused() {
        write("ocv.csv", "SoC,OCV [V]\n0,3\n1,4\n");
        assertThatThrownBy(() -> PybammImport.read("cell", folder, 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no table 'r0'");

        write("r0.csv", R0.replace("20,4,0,0.05\n", ""));
        assertThatThrownBy(() -> PybammImport.read("cell", folder, 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("do not fill a grid");
    }
}

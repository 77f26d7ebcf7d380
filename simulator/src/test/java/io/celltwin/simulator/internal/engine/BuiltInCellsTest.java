package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.Cells;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.support.internal.Yaml;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInCellsTest {
    static List<String> all() {
        return Cells.BUILT_IN;
    }

    static Stream<String> measured() {
        return all().stream().filter(name -> !name.startsWith("reference"));
    }

    @ParameterizedTest
    @MethodSource("all")
    void eachCyclesAndAgesTheSameOnceItIsWrittenAndRead(String name) {
        Cell cell = Cells.builtIn(name);
        Cell again = CellFile.read(Yaml.parse(CellFile.text(cell), name));
        String[] cycle = {"Discharge at 0.5C until 20 % SOC", "Charge at 0.5C until 60 % SOC"};
        RunResult end = Recorded.of(cell, 0.6, cycle).end();
        assertThat(cell.name()).isEqualTo(name);
        assertThat(end.soc()).isCloseTo(0.6, within(1e-6));
        assertThat(end.health().capacitySoh()).isStrictlyBetween(0.98, 1.0);
        assertThat(Recorded.of(again, 0.6, cycle).end()).isEqualTo(end);
    }

    /** The measured figures are those of each data set's own description. */
    @ParameterizedTest
    @CsvSource({
        "lg-m50, 5, 2.5, 25, 4.783, 33.8",
        "lg-m50, 5, 2.5, 0, 4.285, 14.6",
        "panasonic-18650pf, 2.9, 2.5, 25, 2.752, 32.5",
        "dmegc-18650, 2.6, 2.5, 25, 2.527, 30",
        "nasa-18650, 2, 2.7, 24, 1.856, 39"
    })
    void aDischargeAtOneCDeliversWhatWasMeasured(
            String name, double amperes, double endV, double ambientDegC, double measuredAh, double hottestDegC) {
        Cell cell = Cells.load(name, "cell").withAging(null);

        Recorded run = Recorded.of(
                cell,
                Recorded.sentences("Discharge at " + amperes + " A until " + endV + " V"),
                new RunConditions(1, 1, Ambient.constant(ambientDegC), 1, 1),
                Until.passes(1));

        assertThat((1 - run.end().soc()) * cell.capacityAh()).isCloseTo(measuredAh, withinPercentage(3));
        assertThat(Arrays.stream(run.degC()).max().orElseThrow()).isCloseTo(hottestDegC, within(4.0));
    }

    /** The first capacities are those of each data set's own description. */
    @ParameterizedTest
    @CsvSource({"calce-cs2-lco, 1.1, 1.138", "calce-k2-lfp, 2.6, 2.07", "inr18650, 0.68, 3.233"})
    void aTwinThatChangesShapeDeliversTheCapacityOfItsSoh(String name, double amperes, double firstAh) {
        Cell cell = Cells.builtIn(name);
        for (double soh : new double[] {1, 0.9, 0.8, 0.7}) {
            Twin twin = new Twin(cell, cell.healthAt(soh), 1, 25);
            int seconds = 0;
            for (; twin.voltageV(-amperes) > cell.limits().lowerV(); seconds++) {
                twin.advance(-amperes, -amperes, 1, 25);
            }
            assertThat(amperes * seconds / 3600 / firstAh).isCloseTo(soh, within(0.005));
        }
    }

    @ParameterizedTest
    @MethodSource("measured")
    void eachHasItsCreditItsErrorsAndCanBeChargedFull(String name) {
        Cell cell = Cells.load(name, "cell");

        assertThat(cell.about().credit()).startsWith("Fitted to");
        assertThat(cell.fit().circuit().errors()).containsKey("held_out_voltage_rmse_V");
        assertThat(cell.about().notes().stream().anyMatch(note -> note.contains("borrowed")))
                .isEqualTo(name.matches("panasonic.*|dmegc.*|lg-hg2|a123.*"));
        String full = cell.limits().upperV() + " V";
        Recorded charge = Recorded.of(cell, 0.1, "Charge at 0.5C until " + full, "Hold at " + full + " until C/50");
        assertThat(charge.end().soc()).isGreaterThan(0.96);
    }
}

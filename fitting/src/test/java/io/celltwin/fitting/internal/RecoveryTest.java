package io.celltwin.fitting.internal;

import static java.util.function.DoubleUnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.FitRecord;
import io.celltwin.cell.internal.FitRecord.Quantity;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.features.internal.CapacityChecks;
import io.celltwin.support.internal.Yaml;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.catalog.Traces;
import io.celltwin.traces.internal.inspect.Inspection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fit must find the parameters that {@link Lab} hides behind its noise. */
class RecoveryTest {
    private static List<Trace> data(Lab lab) {
        return List.of(lab.slow(), lab.drive("a", 1), lab.drive("b", 1), lab.drive("c", 0.6));
    }

    private static double mid(Parameter parameter) {
        return parameter.at(0.5, 25, false);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void findsEveryParameterAndTheNumberOfPairs(long seed) {
        Lab lab = new Lab(seed);
        FitResult result = Lab.fit(List.of(
                lab.slow(),
                lab.drive("a", 1),
                lab.drive("b", 0.6),
                lab.at(10).drive("c", 1),
                lab.at(40).drive("d", 1)));

        Cell cell = result.cell();
        assertThat(cell.capacityAh()).isCloseTo(Lab.CAPACITY_AH, withinPercentage(1));
        assertThat(cell.limits()).isEqualTo(new VoltageLimits(2.7, 4.2));
        for (double soc = 0.15; soc < 1; soc += 0.1) {
            assertThat(cell.ocvV(soc)).as("at SOC %s", soc).isCloseTo(Lab.ocvV(soc), within(0.004));
        }
        assertThat(mid(cell.circuit().r0Ohm())).isCloseTo(Lab.R0_OHM, withinPercentage(3));
        assertThat(cell.circuit().r0Ohm().at(0.5, 12, false)
                        / mid(cell.circuit().r0Ohm()))
                .isCloseTo(Math.exp(Lab.ENERGY_J_PER_MOL / 8.314 * (1 / 285.15 - 1 / 298.15)), withinPercentage(3));
        assertThat(cell.circuit().pairs()).hasSize(2);
        for (int index = 0; index < 2; index++) {
            RcPair pair = cell.circuit().pairs().get(index);
            assertThat(mid(pair.rOhm())).isCloseTo(Lab.PAIR_OHM[index], withinPercentage(10));
            assertThat(mid(pair.tauS())).isCloseTo(Lab.TAU_S[index], withinPercentage(10));
            assertThat(pair.saturationCurrentA()).isNull();
        }
        assertThat(cell.circuit().hysteresis()).isNull();
        assertThat(cell.thermal().heatCapacityJPerK()).isCloseTo(Lab.HEAT_CAPACITY_J_PER_K, withinPercentage(4));
        assertThat(cell.thermal().conductanceWPerK()).isCloseTo(Lab.CONDUCTANCE_W_PER_K, withinPercentage(4));
        assertThat(result.errors().get(FitResult.VOLTAGE)).isBetween(0.9 * Lab.NOISE_V, 1.5 * Lab.NOISE_V);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void recordsItsSourcesErrorsAndRangesInTheFile() {
        FitResult result = Lab.fit(data(new Lab(4)));

        FitRecord.Part part = CellFile.read(Yaml.parse(CellFile.text(result.cell()), "cell"))
                .fit()
                .circuit();
        assertThat(part.sources()).containsExactly("slow", "a", "b", "c");
        assertThat(part.errors().get("held_out_voltage_rmse_V")).isBetween(Lab.NOISE_V, 3 * Lab.NOISE_V);
        assertThat(part.covered().get(Quantity.SOC).min()).isCloseTo(0, within(0.011));
        assertThat(part.covered().get(Quantity.CURRENT).min()).isBetween(-4.0, -3.8);
        assertThat(part.covered().get(Quantity.TEMPERATURE).min()).isCloseTo(25, within(0.3));
        assertThat(part.identifiabilityWarnings())
                .singleElement()
                .asString()
                .contains("activation energies are mostly assumed");
    }

    @Test
    void theNumberOfThreadsChangesNothing() {
        List<CellLog> logs = data(new Lab(5)).stream().map(CellLog::of).toList();

        assertThat(CellFile.text(Lab.fit(logs, 3).cell()))
                .isEqualTo(CellFile.text(Lab.fit(logs, 1).cell()));
    }

    @Test
    void fitsAPackAsItFitsACell() {
        List<Trace> pack = data(new Lab(6)).stream()
                .map(trace -> Lab.altered(trace, amperes -> 50 * amperes, volts -> 12 * volts, identity()))
                .toList();

        FitResult result = Lab.fit(pack);

        assertThat(result.cell().capacityAh()).isCloseTo(50 * Lab.CAPACITY_AH, withinPercentage(1));
        assertThat(mid(result.cell().circuit().r0Ohm())).isCloseTo(Lab.R0_OHM * 12 / 50, withinPercentage(8));
        assertThat(result.errors().get(FitResult.VOLTAGE)).isLessThan(12 * 2 * Lab.NOISE_V);
    }

    @Test
    void infersAnAmbientThatTheFileHasWrong() {
        Lab lab = new Lab(7).at(10);
        Trace wrong = Lab.altered(lab.drive("wrong", 1), identity(), identity(), degC -> 0);

        FitResult result = Lab.fit(List.of(lab.drive("a", 1), lab.drive("b", 1), wrong));

        assertThat(result.warnings()).anyMatch(line -> line.matches(".*: (9\\.[89]|10|10\\.[12]) degC in wrong\\. .*"));
        assertThat(result.errors().get(FitResult.TEMPERATURE)).isLessThan(0.2);
    }

    @Test
    void seesThroughTheCurrentOffsetOfASlowTest() {
        Lab lab = new Lab(8);
        Trace slow = Lab.altered(lab.slow(), amperes -> amperes < 0 ? amperes - 0.004 : 0, identity(), identity());

        FitResult result = Lab.fit(List.of(slow, lab.drive("a", 1), lab.drive("b", 1), lab.drive("c", 1)));

        assertThat(result.cell().capacityAh()).isCloseTo(Lab.CAPACITY_AH, withinPercentage(1));
        assertThat(result.warnings()).anyMatch(line -> line.startsWith("slow:") && line.contains("mA"));
    }

    @Test
    void aTableOfOpenCircuitVoltageSettlesWhatOneDischargeCannot() {
        double[] soc =
                IntStream.rangeClosed(0, 50).mapToDouble(step -> step / 50.0).toArray();
        double[] volts = IntStream.rangeClosed(0, 50)
                .mapToDouble(step -> Lab.ocvV(0.03 + 0.97 * soc[step]))
                .toArray();
        Lab lab = new Lab(9);
        List<Trace> records = List.of(lab.constant("1C", 1));
        CellLog table = new CellLog(
                "ocv", List.of(), List.of(), List.of(new CellLog.OcvTable("ocv", 25, soc, volts)), List.of());

        Cell without = Lab.fit(records).cell();
        Cell with = Lab.fit(List.of(CellLog.of(records.get(0)), table), 1).cell();

        assertThat(Math.abs(with.ocvV(0.5) - Lab.ocvV(0.5)))
                .isLessThan(0.015)
                .isLessThan(Math.abs(without.ocvV(0.5) - Lab.ocvV(0.5)));
    }

    @Test
    void findsAgingInTheCyclesOfALifeDespiteOneCutShort() {
        Lab lab = new Lab(10);
        List<Trace> cycles = IntStream.range(0, 40)
                .mapToObj(cycle -> lab.aged(cycle == 17 ? 0.6 : 1 - 0.02 * Math.sqrt(cycle), 1 + 0.01 * cycle)
                        .constant("cycle " + cycle, 1))
                .toList();

        Cell cell = Lab.fit(List.of(new CellLog("life", cycles, List.of(), List.of(), List.of())), 1)
                .cell();

        Health after = cell.healthAfter(new Stress(0.5, 28, 1, 1, 1), 36 * 3300, 36);
        assertThat(after.capacitySoh()).isCloseTo(0.88, within(0.015));
        assertThat(after.resistanceFactor()).isCloseTo(1.36, within(0.1));
    }

    @Test
    void inspectAndFitAgreeOnTheCyclesOfALog(@TempDir Path folder) throws IOException {
        Lab lab = new Lab(11);
        StringBuilder csv = new StringBuilder("Test Time / s,Current / A,Voltage / V\n");
        double startS = 0;
        for (int cycle = 0; cycle < 12; cycle++) {
            Trace discharge = lab.aged(1 - 0.01 * cycle, 1).constant("discharge", 1);
            // The discharge played backwards stands in for the charge.
            for (int row = 0; row < 2 * discharge.rows(); row++, startS += 10) {
                boolean charging = row >= discharge.rows();
                int at = charging ? 2 * discharge.rows() - 1 - row : row;
                double currentA = discharge.currentA()[at];
                csv.append(startS + "," + (charging ? -currentA : currentA) + ","
                        + (discharge.voltageV()[at] - (charging ? 0.1 * currentA : 0)) + "\n");
            }
        }
        Path file = Files.writeString(folder.resolve("life.csv"), csv);

        List<Inspection.Cycle> cycles =
                Inspection.of(file, ReadOptions.DEFAULT).records().get(0).cycles();
        List<CapacityChecks.Check> checks = CycleLifeTest.in(
                        Traces.read(file, ReadOptions.DEFAULT).get(0))
                .orElseThrow()
                .checks();

        // The last charge opens a cycle of its own. Only inspect counts the ramps into and out of a discharge.
        assertThat(cycles).hasSize(13);
        assertThat(checks).hasSize(12);
        for (int cycle = 0; cycle < checks.size(); cycle++) {
            double capacityAh = checks.get(cycle).capacityAh();
            assertThat(cycles.get(cycle).totals().dischargeAh())
                    .isCloseTo(capacityAh, within(Lab.CAPACITY_AH * 10.01 / 3600));
            assertThat(capacityAh / checks.get(0).capacityAh()).isCloseTo(1 - 0.01 * cycle, within(0.005));
        }
    }
}

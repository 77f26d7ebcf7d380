package io.celltwin.fitting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.features.internal.CapacityChecks;
import io.celltwin.features.internal.CapacityChecks.Check;
import io.celltwin.fitting.internal.aging.AgingCondition;
import io.celltwin.fitting.internal.circuit.Stated;
import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.support.internal.Workers;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.CellLog.GivenCheck;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.catalog.CheckTable;
import io.celltwin.traces.internal.catalog.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The habits of real labs and testers, each in a small invented log, and the published lives that showed them. */
class RealLogsTest {
    @TempDir
    Path folder;

    private static CellLog read(Path path) {
        List<CellLog> logs = Traces.read(path, ReadOptions.DEFAULT);
        assertThat(logs).hasSize(1);
        return logs.get(0);
    }

    private CellLog read(Cycler cycler) throws IOException {
        return read(cycler.save(folder.resolve("cell.csv.xz")));
    }

    private static FitResult fit(CellLog log, Stated stated) {
        return Fitter.fit("cell", List.of(log), List.of(), null, stated, Workers.silent());
    }

    private static double[] capacitiesAh(CellLog log) {
        return CapacityChecks.of(log).stream().mapToDouble(Check::capacityAh).toArray();
    }

    private static List<AgingCondition.Checkup> checkups(CellLog log, List<String> warnings) {
        return CycleLifeTest.in(log)
                .orElseThrow()
                .condition(2, Map.of(), warnings)
                .checkups();
    }

    @Test
    void aCheckIsTheMainDischargeWithItsTail() throws IOException {
        Cycler cycler = new Cycler();
        for (double currentA : new double[] {6, 3, 8}) {
            cycler.rest().until(-currentA, 2.7).rest().until(-0.2, 2.7).rest().charge();
        }

        CellLog log = read(cycler);

        assertThat(log.name()).isEqualTo("cell");
        assertThat(capacitiesAh(log)).containsExactly(new double[] {2, 2, 2}, within(0.01));
    }

    @Test
    void aCycleThatSkipsItsHoldOrIsCutShortIsNoCheckButAWornOneIs() throws IOException {
        Cycler cycler =
                new Cycler().cycles(3, 2, 0).until(-2, 2.7).rest().until(1, 4.2).rest();
        cycler.until(-2, 2.7).rest().charge().until(-2, 3.2).rest().charge().cycles(1, 0.4, 0);

        assertThat(capacitiesAh(read(cycler)))
                .containsExactly(new double[] {1.99, 1.99, 1.99, 1.99, 0.4}, within(0.01));
    }

    @Test
    void givenChecksKeepTheirTimesAndTakeTheRowsOfADischargeIfThereIsOne() throws IOException {
        CellLog log = read(new Cycler().unlogged(1, 0).cycles(2, 2, 0));
        Check found = CapacityChecks.of(log).get(1);
        Path table = Files.writeString(
                folder.resolve("checks.csv"),
                "cell,time_s,capacity_Ah,valid\ncell," + found.timeS()
                        + ",1.9,1\ncell,0,2.1,1\ncell,5000,9,0\nother,0,3,1\ncell,3700,2,1\ncell,1e9,1,1\n");

        assertThat(CapacityChecks.of(CheckTable.read(table).attachedTo(log)))
                .containsExactly(
                        new Check(0, 0, 0, 0, 2.1),
                        new Check(0, 1, 1, 3700, 2),
                        new Check(0, found.firstRow(), found.lastRow(), found.timeS(), 1.9));
        Files.writeString(table, "cell,time_s,capacity_Ah\nother,0,3\n");
        assertThatThrownBy(() -> CheckTable.read(table).attachedTo(List.of(log)))
                .hasMessageContainingAll("no valid check of cell", "other");
        Files.writeString(table, "cell,time_s,capacity_Ah\ncell,0,\n");
        assertThatThrownBy(() -> CheckTable.read(table)).hasMessageContaining("checks.csv:2");
    }

    @Test
    void aLifeHasTheLimitsOfItsProtocolWhateverSingleRowsAndCyclesDo() throws IOException {
        Cycler cycler = new Cycler()
                .cycles(15, 2, 0.005)
                .until(-2, 2.55)
                .rest()
                .until(1, 3.6)
                .row(0, 5.4)
                .row(0, 4.1);

        CellLog log = read(cycler.charge().cycles(15, 1.92, 0.005));

        assertThat(Arrays.stream(log.records().get(0).voltageV()).max()).hasValue(4.2);
        assertThat(new FitData(List.of(log)).limits("cell")).isEqualTo(new VoltageLimits(2.7, 4.2));
    }

    @Test
    void cyclesThatOnlyTheCountShowsAgeTheCell() throws IOException {
        Cycler cycler = new Cycler();
        for (double capacityAh : new double[] {2, 1.9, 1.83, 1.77, 1.72, 1.68, 1.64, 1.61, 1.58}) {
            cycler.cycles(1, capacityAh, 0).unlogged(24 * 5, 50);
        }
        List<String> warnings = new ArrayList<>();

        List<AgingCondition.Checkup> checkups = checkups(read(cycler), warnings);

        assertThat(checkups).hasSize(9);
        assertThat(checkups.get(8).cycles()).isCloseTo(400, within(1.0));
        assertThat(checkups.get(8).days()).isCloseTo(41, within(0.3));
        assertThat(warnings).singleElement().asString().contains("392 cycles");
    }

    @Test
    void filesThatDifferByADateAreOneLifeWithoutItsDuplicateAndWithItsMissingPart() throws IOException {
        Cycler cycler = new Cycler();
        cycler.cycles(5, 2, 0.002).save(folder.resolve("A_7_9_30_20.csv"));
        Files.copy(
                cycler.unlogged(2, 0).cycles(5, 1.99, 0.002).save(folder.resolve("A_7_10_2_20.csv")),
                folder.resolve("A_7_10_3_20.csv"));
        cycler.unlogged(24 * 90, 0).cycles(5, 1.5, 0.002).save(folder.resolve("A_7_1_5_21.csv"));
        List<String> warnings = new ArrayList<>();

        CellLog log = read(folder);

        assertThat(log.name()).isEqualTo("A_7");
        assertThat(capacitiesAh(log)).hasSize(15);
        assertThat(Arrays.stream(capacitiesAh(log)).skip(1).boxed()).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(log.warnings()).anyMatch(warning -> warning.contains("repeats"));
        assertThat(checkups(log, warnings).get(14).cycles()).isBetween(600.0, 700.0);
        assertThat(warnings).singleElement().asString().contains("missing");
    }

    @Test
    void datedFilesThatRanSideBySideStayTwoCells() throws IOException {
        new Cycler().cycles(1, 2, 0).save(folder.resolve("A_2020-09-13.csv"));
        new Cycler().cycles(1, 1.9, 0).save(folder.resolve("A_2020-09-14.csv"));

        assertThat(Traces.read(folder, ReadOptions.DEFAULT)).hasSize(2);
    }

    @Test
    void aChargeThatIsCountedBeyondFullDoesNotAddCapacity() throws IOException {
        FitResult fit = fit(
                read(new Cycler()
                        .overcounting(1.07)
                        .rest()
                        .until(-0.1, 2.7)
                        .rest()
                        .until(0.1, 4.2)),
                Stated.NOTHING);

        assertThat(fit.cell().capacityAh()).isCloseTo(2, within(0.02));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("only up to their charge"));
    }

    private CellLog window() throws IOException {
        Cycler cycler = new Cycler().until(-1, Lab.ocvV(0.72) - Cycler.OHM);
        cycler.save(folder.resolve("before.csv"));
        for (double limitV = 3.75; limitV > 3.45; limitV -= 0.07) {
            cycler.rest().until(-1, limitV);
        }
        return read(cycler.rest());
    }

    @Test
    void theCurveOfAWindowReachesItsRestedVoltage() throws IOException {
        Cell cell = fit(window(), Stated.NOTHING).cell();

        assertThat(cell.ocvV(1)).isCloseTo(Lab.ocvV(0.72), within(0.002));
        assertThat(cell.limits().lowerV()).isLessThanOrEqualTo(3.47);
    }

    @Test
    void aStatedCapacityAndSocPlaceAWindowOnTheWholeAxis() throws IOException {
        Cell cell = fit(window(), new Stated(OptionalDouble.of(2), OptionalDouble.of(0.72)))
                .cell();

        assertThat(cell.capacityAh()).isEqualTo(2);
        for (double soc : new double[] {0.3, 0.5, 0.7}) {
            assertThat(cell.ocvV(soc)).isCloseTo(Lab.ocvV(soc), within(0.005));
        }
    }

    @Test
    void aCapacityThatTheDataDenyIsDoubtedOrRefused() throws IOException {
        CellLog log = read(new Cycler().rest().until(-1, 2.7).rest());

        assertThat(fit(log, Stated.NOTHING).warnings()).noneMatch(warning -> warning.startsWith("Do not trust"));
        assertThat(CellFile.text(fit(log, new Stated(OptionalDouble.of(2.4), OptionalDouble.empty()))
                        .cell()))
                .contains("do not trust");
        assertThatThrownBy(() -> fit(log, new Stated(OptionalDouble.of(1.5), OptionalDouble.empty())))
                .hasMessageContainingAll("contradicts", "1.5 Ah", "1.99 Ah");
    }

    @Test
    void theHeldOutErrorIsThatOfAReplayFromTheFirstVoltage() {
        Lab lab = new Lab(1);
        Trace whole = lab.constant("late", 1);
        List<Trace> records = List.of(
                lab.slow(),
                lab.drive("one", 1),
                lab.drive("two", 1),
                lab.drive("three", 1),
                whole.slice(100, whole.rows()));

        FitResult fit = Lab.fit(records);

        RecordComparison late = fit.plots().records().get(4);
        double replayV = RecordScore.of(fit.cell(), records.get(4), Replay.Settings.NONE, row -> {})
                .orElseThrow()
                .comparison()
                .voltageRmseV();
        assertThat(replayV).isGreaterThan(2 * late.voltageRmseV());
        assertThat(late.heldOutVoltageRmseV()).isCloseTo(replayV, within(0.3 * replayV));
    }

    @ParameterizedTest
    @CsvSource({
        "calce-cs2-lco, CS2_35, 2.7, 4.2",
        "calce-k2-lfp, K2_016, 2, 4.1",
        "inr18650-random-load, INR_F, 2.65, 4.2"
    })
    void aPublishedLifeGivesTheChecksAndTheLimitsThatItsSourceStates(
            String set, String cell, double lowerV, double upperV) {
        Path data = Prerequisites.shared("data/" + set);
        CellLog log =
                Traces.read(data, ReadOptions.DEFAULT.selecting(List.of(cell))).get(0);
        List<GivenCheck> stated =
                CheckTable.read(data.resolve("checks.csv")).attachedTo(log).givenChecks();

        assertThat(capacitiesAh(log))
                .containsExactly(
                        stated.stream().mapToDouble(GivenCheck::capacityAh).toArray(), within(0.02));
        assertThat(new FitData(List.of(log)).limits(cell)).isEqualTo(new VoltageLimits(lowerV, upperV));
    }
}

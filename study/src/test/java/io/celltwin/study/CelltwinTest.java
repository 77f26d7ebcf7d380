package io.celltwin.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.ml.internal.target.Task;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.TextFiles;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.traces.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CelltwinTest {
    private final Celltwin celltwin = new Celltwin();

    @TempDir
    Path folder;

    private Path cell;
    private Path study;

    @BeforeEach
    void writeACellAndAStudy() throws IOException {
        cell = Files.writeString(folder.resolve("Ann's cell: #1.yaml"), """
                format: 1
                capacity_Ah: 2
                voltage_limits_V: [2.9, 4.1]
                ocv_V: {soc: [0, 1], values: [3, 4]}
                r0_ohm: 0.05
                aging: {law: square-root, cycles: 100, capacity_loss: 0.1}
                """);
        study = Files.writeString(folder.resolve("study.yaml"), """
                format: 1
                cell: missing.yaml
                design: {runs: 3, profiles: [{kind: constant, current_A: {from: 0.5, to: 1.5}}], until: {time: 100 h}}
                sensors: {period: 60 s}
                explore: {gbt: {trees: 30, depth: 4}}
                """);
    }

    @Test
    void aSimulationEndsWhereOhmsLawSays() {
        Simulation.Result end = celltwin.simulate(cell, "Discharge at 1 A for 18 min")
                .repeat(2)
                .soc(0.8)
                .soh(0.75)
                .ambientDegC(10)
                .periodS(60)
                .withoutAging()
                .run(folder.resolve("run.csv"));

        assertThat(end)
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6, Double.class)
                .isEqualTo(new Simulation.Result(2160, 0.4, 3.35, 10, 0.75, 1));
        assertThat(Table.read(folder.resolve("run.csv")).rows()).isEqualTo(37);
    }

    @Test
    void aFitOfCheckupsKeepsItsBaseAndAgesAsTheyDid() throws IOException {
        Path checkups = Files.writeString(folder.resolve("checkups.csv"), """
                condition,temperature_degC,capacity_Ah,days,storage_soc
                shelf,25,2.00,0,0.5
                shelf,25,1.98,25,0.5
                shelf,25,1.96,100,0.5
                shelf,25,1.94,225,0.5
                shelf,25,1.92,400,0.5
                """);

        Fit.Result fit = celltwin.fit().checkups(checkups).base(cell).run(folder.resolve("aged.yaml"));

        assertThat(fit.errors().get("capacity_rmse_points")).isLessThan(0.2);
        Simulation.Result stored =
                celltwin.simulate(fit.cell(), "Rest for 400 days").soc(0.5).run();
        assertThat(stored.capacitySoh()).isCloseTo(0.96, within(0.003));
        assertThat(stored.voltageV()).isCloseTo(3.5, within(0.03));
        assertThat(folder.resolve("aged.html")).doesNotExist();
        Evaluation.AgingResult score = celltwin.evaluate().aging(fit.cell().toString(), checkups);
        assertThat(score.capacityRmsePoints()).isLessThan(0.2);
        assertThat(score.baselines().get("no_aging")).isGreaterThan(2);
    }

    @Test
    void aStudysModelFollowsALifeAndExports() {
        List<String> work = new CopyOnWriteArrayList<>();
        Celltwin heard = celltwin.withThreads(1).withProgress(new Progress() {
            @Override
            public Task start(String what, long total) {
                work.add(what);
                return units -> {};
            }
        });
        Study request = heard.study(study).cell(cell).set("design.runs", "12");
        Path life = folder.resolve("life.csv");

        Study.Dataset dataset = request.generate(folder);
        Study.Result best = request.run(folder);
        Simulation.Result end = celltwin.simulate(cell, "Discharge at 1 A until 2.96 V", "Charge at 1 A until 4.04 V")
                .repeat(20)
                .periodS(60)
                .run(life);
        Prediction.Result followed =
                celltwin.predict(best.model(), life).integer().run(folder.resolve("soh.csv"));
        Export.Result c = celltwin.export(best.model(), "host").prefix("soh").run(folder.resolve("c"));

        assertThat(dataset).isEqualTo(new Study.Dataset(folder.resolve("dataset"), 12, 0, 12 * 50));
        assertThat(work).filteredOn(what -> what.startsWith("Simulating")).hasSize(1);
        assertThat(best.test().get("drift_points"))
                .isLessThan(best.baselines().get("no_aging").get("drift_points"));
        assertThat(folder.resolve("report.html")).exists();
        assertThat(followed.lastEstimate()).isCloseTo(end.capacitySoh(), within(0.3 * (1 - end.capacitySoh())));
        assertThat(c.files()).contains(folder.resolve("c/soh.h")).allMatch(Files::exists);
        assertThat(c.cost()).isEqualTo(best.cost());
        assertThat(Notation.json(request.runDetailed(folder)))
                .isEqualTo(TextFiles.read(folder.resolve("summary.json")));
        assertThat(request.exploreDetailed(folder).best()).isEqualTo(best);
        assertThat(request.generateDetailed(folder).simulatedRuns()).isZero();
        assertThat(celltwin.exportOnnx(best.model(), folder.resolve("onnx")).files())
                .isNotEmpty()
                .allMatch(name -> Files.exists(folder.resolve("onnx").resolve(name)));
        assertThat(celltwin.export(best.model(), "host")
                        .layouts("zephyr")
                        .runDetailed(folder.resolve("z"))
                        .files())
                .anyMatch(name -> name.startsWith("zephyr/"));
        Path once = folder.resolve("once.csv");
        celltwin.simulate(cell, "Discharge at 1 A until 2.96 V").run(once);
        assertRefused(() -> celltwin.evaluate().model(best.model(), once), "capacity check");
        assertRefused(() -> celltwin.predict(best.model(), life).run(life), "would replace");
    }

    @Test
    void aModelsCIsMeasuredAgainstJava() {
        Prerequisites.tools("gcc");
        Path model = celltwin.study(study)
                .cell(cell)
                .set("design.runs", "12")
                .explore(folder)
                .model();

        FirmwareMeasurement measured =
                celltwin.export(model, "host").trees("branches").measure();

        assertThat(measured.bitExact()).isTrue();
        assertThat(measured.usage()).isEmpty();
        assertThat(Notation.json(measured)).contains("\"flash_bytes\": null").doesNotContain("latency_ms");
    }

    /** 1 A out of the full cell for an hour, by Ohm's law, in milliamperes that count a discharge as positive. */
    private Path writeLog() throws IOException {
        StringBuilder rows = new StringBuilder("t,drawn,u\n");
        for (int seconds = 0; seconds <= 3600; seconds += 36) {
            rows.append(seconds + ",1000," + (3.95 - seconds / 7200.0) + "\n");
        }
        return Files.writeString(folder.resolve("log.csv"), rows);
    }

    private static <R extends ReadingRequest<R>> R asLogged(R request) {
        return request.column("time", "t")
                .column("current", "drawn")
                .column("voltage", "u")
                .unit("current", "mA")
                .sign("discharge-positive");
    }

    @Test
    void aLogIsInspectedAndConvertedAsItsOptionsSay() throws IOException {
        Path log = writeLog();

        Inspect.Result found = asLogged(celltwin.inspect(log)).run();
        Convert.Result converted = asLogged(celltwin.convert(log)).periodS(360).run(folder.resolve("bdf.csv"));

        assertThat(found.rows()).isEqualTo(101);
        assertThat(found.sums().dischargeAh()).isCloseTo(1, within(1e-9));
        assertThat(found.records().get(0).columns()).containsEntry("current", "drawn");
        assertThat(celltwin.inspect(converted.out()).run().rows())
                .isEqualTo(converted.rows())
                .isBetween(10L, 11L);
        assertRefused(() -> asLogged(celltwin.convert(log)).run(log), "would replace");
    }

    @Test
    void aReplayAndTheFilterFollowALog() throws IOException {
        Path log = writeLog();
        Simulation replay =
                asLogged(celltwin.replay(cell.toString(), log)).soc(1).withoutAging();
        Estimation filter =
                asLogged(celltwin.estimate(cell.toString(), log)).soc(0.8).noise("{voltage_V: 0.005}");

        Simulation.Details replayed = replay.runDetailed(null);

        assertThat(replayed.end().soc()).isCloseTo(0.5, within(1e-6));
        assertThat(replayed.voltageRmseV().orElseThrow()).isLessThan(1e-6);
        assertThat(Notation.json(replayed))
                .contains("\"voltage_rmse_V\"", "\"temperature_degC\"", "\"current_A\": -1.0")
                .doesNotContain("temperature_rmse_K", "steps");
        assertThat(filter.run(null).soc()).isCloseTo(0.5, within(0.02));
        assertRefused(() -> replay.run(log), "would replace");
        assertRefused(() -> filter.run(log), "would replace");
        assertRefused(() -> replay.untilSoh(0.8).run(), "without repeat, untilTime or untilSoh");
    }

    @Test
    void aProfileRunsUntilItsEnd() {
        Simulation life = celltwin.simulateProfile(cell.toString(), "{kind: constant, current_A: 1}");

        Simulation.Details worn = life.untilSoh(0.95).runDetailed(null);

        assertThat(worn.end().capacitySoh()).isCloseTo(0.95, within(1e-3));
        assertThat(worn.history().orElseThrow().endedBy()).isEqualTo("soh");
        assertThat(life.untilTime("3 h").run().durationS()).isEqualTo(10_800);
    }

    @Test
    void aFitOfTracesReportsEachRecordAndDrawsItsPage() {
        Path pulses = folder.resolve("pulses.csv");
        celltwin.simulate(cell, "Rest for 10 min", "Discharge at 2 A for 6 min")
                .repeat(10)
                .period("20 s")
                .run(pulses);

        Fit.Details fit = celltwin.fit(pulses).withPlots().runDetailed(folder.resolve("twin.yaml"));

        assertThat(fit.capacityAh()).isCloseTo(2, within(0.1));
        assertThat(fit.records().orElseThrow()).singleElement().matches(record -> record.voltageRmseV() < 0.01);
        assertThat(fit.page().orElseThrow()).exists().hasFileName("twin.html");
        assertThat(Notation.json(fit)).contains("\"held_out_voltage_rmse_V\": null");
        assertRefused(() -> celltwin.fit(pulses).datasheet(study).run(fit.cell()), "datasheet: it does not mix");
    }

    @Test
    void aStarterStudyCanBePlanned() {
        Path starter = celltwin.init(folder.resolve("new.yaml")).study();

        Study.Plan plan = celltwin.study(starter)
                .set("design.runs", "3")
                .set("design.until", "{time: 10 h}")
                .plan(folder);

        assertThat(plan.plan()).extracting(Study.PlannedRun::run).containsExactly(0, 1, 2);
        assertThat(folder.resolve("dataset")).doesNotExist();
        assertRefused(() -> celltwin.init(starter), "exists already");
    }

    @Test
    void aBuiltInCellGoesToPybammAndBack() {
        Path tables = folder.resolve("tables");

        assertThat(celltwin.exportPybamm("lg-m50", tables)).contains(tables.resolve("parameters.py"));
        Path back =
                celltwin.importPybamm(tables, 5, folder.resolve("back.yaml")).cell();

        assertThat(celltwin.simulate(back, "Rest for 1 s").soc(0.5).run().voltageV())
                .isCloseTo(
                        celltwin.simulate("lg-m50", "Rest for 1 s")
                                .soc(0.5)
                                .run()
                                .voltageV(),
                        within(0.02));
        assertThat(celltwin.cells()).extracting(CellSummary::name).contains("lg-m50");
        assertThat(celltwin.cell("reference-27ah").keys()).containsKey("capacity_Ah");
    }

    @Test
    void aMistakeHasFieldsAndNamesTheOptionAsItsCallerSpellsIt() {
        Simulation request = celltwin.withOptionNames(name -> "-" + name).simulate(cell, "Rest for 1 h");

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> request.soc(80))
                .returns("-soc", InputException::place)
                .returns("80 is out of range", InputException::problem)
                .returns("Give a fraction from 0 to 1, such as 0.8 for 80 %.", InputException::remedy)
                .withMessage("-soc: 80 is out of range. Give a fraction from 0 to 1, such as 0.8 for 80 %.");
    }

    @Test
    void aMistakeIsAnInputException() {
        assertRefused(() -> celltwin.simulate(cell), "steps: there are none");
        assertRefused(() -> celltwin.simulate(cell, "Rest for 1 h").soc(80), "soc: 80 is out of range");
        assertRefused(() -> celltwin.simulate("reference-27", "Rest for 1 h").run(), "Did you mean");
        assertRefused(() -> celltwin.study(study).generate(folder), "missing.yaml");
        assertRefused(() -> celltwin.export(study, "host").run(folder), "study.yaml");
        assertRefused(() -> celltwin.withThreads(0), "threads");
    }

    private static void assertRefused(ThrowingCallable call, String message) {
        assertThatExceptionOfType(InputException.class).isThrownBy(call).withMessageContaining(message);
    }
}

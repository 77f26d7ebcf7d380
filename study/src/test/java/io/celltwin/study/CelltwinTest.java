package io.celltwin.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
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
        assertRefused(() -> celltwin.predict(best.model(), life).run(life), "would replace");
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

package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.SohCorrection;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.traces.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user must be told, and results that must line up with their inputs. */
class DisclosuresTest {
    private static final Path FORMAT_1 = Prerequisites.root().resolve("cli/src/test/resources/format-1");
    private static final String STUDY = """
            format: 1
            cell: dmegc-18650
            design:
              runs: 6
              ambient_degC: [0, 45]
              profiles: [{kind: constant, current_A: {from: 0.5, to: 1.5}}]
              until: {time: 12 h}
            sensors: {period: 60 s}
            explore: {linear: {}}
            """;

    @TempDir
    Path folder;

    private String run(String task) throws IOException {
        Path study = Files.writeString(folder.resolve("study.yaml"), STUDY + task);
        Cli cli = Cli.run("run", study, "--out", folder.resolve("out"));
        assertThat(cli.status()).as(cli.err()).isZero();
        return cli.out();
    }

    @Test
    void theCardAndTheReportSayWhereRunsLeaveTheTwinsDataAndWhatIsBorrowed() throws IOException {
        run("");

        assertThat(folder.resolve("out/dataset/README.md")).content().contains("## Warnings", "the twin extrapolates");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("the twin extrapolates", "borrowed from another cell")
                .doesNotContain("Capacity RMSE");
    }

    @Test
    void aSequenceModelsScoreHasItsUnitAndItsSource() throws IOException {
        Cli.json(
                "simulate",
                "--cell",
                "dmegc-18650",
                "--step",
                "Discharge at 1 A for 1 h",
                "--period",
                60,
                "--out",
                folder.resolve("real.csv"));

        assertThat(run("task: {target: soc, steps: 2, capacity_Ah: 2.6}\nmeasured: {path: real.csv, test: [real]}"))
                .contains("On the measured test data (real)", "RMSE (points)");
    }

    @Test
    void aBlendThatValidationTurnedOffIsMentioned() {
        Model model = ModelFile.read(FORMAT_1.resolve("trees.json"));

        assertThat(new SohCorrection(model.head(), 0, 0, 0).remark()).isPresent();
        assertThat(new SohCorrection(model.head(), 655, 0, 0).remark()).isEmpty();
    }

    /** Three hours of rows from 1,000 s, ten days of silence, and four hours more. */
    @ParameterizedTest
    @CsvSource({"600, 877000, 884200", "60, 876700, 883900"})
    void predictionsKeepTheLogsOwnTimeAcrossAGap(int stepS, double secondS, double thirdS) throws IOException {
        StringBuilder log = new StringBuilder("Test Time / s,Current / A,Voltage / V,Surface Temperature / degC\n");
        for (int timeS = 0; timeS <= 3 * 3600; timeS += stepS) {
            log.append(1000 + timeS).append(",-0.2,").append(4.1 - timeS * 1e-5).append(",25\n");
        }
        int resumeS = stepS == 600 ? 874_000 : 873_100;
        for (int timeS = 0; timeS <= 4 * 3600; timeS += stepS) {
            log.append(resumeS + timeS)
                    .append(",-0.2,")
                    .append(3.9 - timeS * 1e-5)
                    .append(",25\n");
        }
        Path file = Files.writeString(folder.resolve("log.csv"), log);

        Cli.json("predict", FORMAT_1.resolve("trees.json"), file, "--out", folder.resolve("soh.csv"));

        assertThat(Table.read(folder.resolve("soh.csv")).numbers("Test Time / s"))
                .containsExactly(8200, secondS, thirdS);
    }
}

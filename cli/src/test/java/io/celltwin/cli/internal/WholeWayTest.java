package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.testing.internal.Program;
import io.celltwin.traces.internal.table.Table;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference study, unchanged and at full size. */
class WholeWayTest {
    @TempDir
    static Path out;

    private static JsonNode summary;

    @BeforeAll
    static void runTheStudy() {
        summary = Cli.json("run", Prerequisites.root().resolve("examples/reference/study.yaml"), "--out", out);
    }

    @Test
    void leavesEveryFileThatTheContractNames() {
        assertThat(summary.get("runs").asInt()).isEqualTo(110);
        assertThat(summary.get("candidates").asInt()).isEqualTo((3 * 2 + 3) * 3);
        for (String file : new String[] {
            "report.html",
            "summary.json",
            "cell.yaml",
            "dataset/manifest.json",
            "dataset/runs.csv",
            "dataset/windows.parquet",
            "models/candidates.csv",
            "models/best.json",
            "firmware/Makefile",
            "firmware/CMakeLists.txt",
            "firmware/README.md"
        }) {
            assertThat(out.resolve(file)).isNotEmptyFile();
        }
    }

    @Test
    void theChosenModelFollowsTheTestRuns() {
        assertThat(summary.at("/best/test/drift_points").asDouble(100)).isLessThanOrEqualTo(0.5);
        assertThat(summary.at("/best/test/r2").asDouble()).isGreaterThanOrEqualTo(0.95);
        assertThat(summary.at("/best/baselines/constant/drift_points").asDouble())
                .isGreaterThan(1);
    }

    @Test
    void theChosenModelFollowsAPlainCyclingLife(@TempDir Path folder) {
        Path life = folder.resolve("life.parquet");
        double truth = cycle(life, 120).get("capacity_soh").asDouble();
        Cli.json("predict", out.resolve("models/best.json"), life, "--out", folder.resolve("soh.csv"));

        double[] estimate = Table.read(folder.resolve("soh.csv")).numbers("Estimated SOH / 1");
        assertThat(truth).isLessThan(0.97);
        assertThat(estimate[estimate.length - 1]).isCloseTo(truth, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbt", "mlp"})
    void theCEqualsPredictOnEveryWindowOfAFreshTrace(String family, @TempDir Path folder) {
        Prerequisites.tools("cc", "make", "sh");
        Path model = out.resolve(
                "models/" + summary.at("/extremes/" + family + "-E/name").asText() + ".json");
        cycle(folder.resolve("trace.csv"), 6);
        Cli.json("predict", model, folder.resolve("trace.csv"), "--integer", "--out", folder.resolve("java.csv"));
        Cli.json("export", model, "--target", "host", "--out", folder.resolve("c"));

        Program.run(folder.resolve("c"), "make", "test", "replay");
        double[] inC = Program.run(folder, "sh", "-c", "c/replay < trace.csv")
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(inC)
                .hasSizeGreaterThan(10)
                .containsExactly(Table.read(folder.resolve("java.csv")).numbers("Raw Output / 1"));
    }

    private static JsonNode cycle(Path trace, int cycles) {
        return Cli.json(
                "simulate",
                "--cell=" + out.resolve("cell.yaml"),
                "--step=Discharge at 1.2 A until 2.8 V",
                "--step=Charge at 1.2 A until 4.2 V",
                "--repeat=" + cycles,
                "--ambient=28",
                "--out=" + trace);
    }
}

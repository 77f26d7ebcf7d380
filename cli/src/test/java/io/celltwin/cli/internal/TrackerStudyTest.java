package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.testing.internal.Program;
import io.celltwin.traces.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A shrunken form of bench/field: one twin, a smaller population and network, and one real cell that neither has seen. */
class TrackerStudyTest {
    private static final String CELL = "CS2_36";

    @TempDir
    static Path out;

    @TempDir
    Path folder;

    private static Path data;
    private static Path model;

    @BeforeAll
    static void runTheStudy() {
        data = Prerequisites.shared("data/calce-cs2-lco");
        Cli.json(
                "run",
                Prerequisites.root().resolve("examples/field/calce.yaml"),
                "--data=" + data,
                "--out=" + out,
                "--set=task.readings.cells=3000",
                "--set=design.runs=20",
                "--set=explore.mlp.hidden=[[16, 16]]",
                "--set=measured={}");
        model = out.resolve("models/best.json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--stretch=1", "--from-rest"})
    void followsARealCellThatIsSeenOnlyInPieces(String option) {
        JsonNode score = evaluate(pieces(option));

        assertThat(score.get("mae_points").asDouble()).isLessThan(3);
        assertThat(score.get("within_band").asDouble()).isGreaterThan(0.7);
        assertThat(score.at("/baselines/no_aging").asDouble()).isGreaterThan(10);
    }

    @Test
    void followsAWholeLogThroughItsKnee() {
        JsonNode score = evaluate(data);

        assertThat(score.get("mae_points").asDouble()).isLessThan(3);
        assertThat(score.at("/baselines/mean_fade").asDouble()).isGreaterThan(5);
    }

    @Test
    void theCEqualsPredictOnRealPieces() {
        Prerequisites.tools("cc", "make", "sh");
        Path log = pieces("--from-rest").resolve(CELL + ".csv");
        Cli cli = Cli.run("predict", model, log, "--integer", "--out", folder.resolve("java.csv"));

        Program.run(out.resolve("firmware"), "make", "replay");
        double[] inC = Program.run(folder, "sh", "-c", "\"$0\" < \"$1\"", out + "/firmware/replay", log.toString())
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();

        double[] inJava = Table.read(folder.resolve("java.csv")).numbers("Raw Output / 1");
        assertThat(inC).hasSizeGreaterThan(500).containsExactly(inJava);
        assertThat(inC[inC.length - 1] * 0x1p-30).isCloseTo(0.7, within(0.08));
        assertThat(cli.err()).contains("first capacity was not given");
    }

    @Test
    void saysSoWhenALogGivesNoReading() {
        Path log = folder.resolve("log.csv");
        Cli.json("simulate", "--cell", out.resolve("cell.yaml"), "--step", "Discharge at 3 A for 12 min", "--out", log);

        Cli cli = Cli.run("predict", model, log, "--first-capacity", 1.1, "--out", folder.resolve("soh.csv"));

        assertThat(cli.err()).contains("only the twin's prediction").doesNotContain("first capacity");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nasa", "inr", "lfp", "m50"})
    void everyFieldStudyHasTheSameRecipe(String name) throws IOException {
        assertThat(recipe(name)).contains("variation:", "explore:").isEqualTo(recipe("calce"));
    }

    private static String recipe(String name) throws IOException {
        String study = Files.readString(Prerequisites.root().resolve("examples/field/" + name + ".yaml"));
        return study.substring(study.indexOf("\ndesign:"));
    }

    private Path pieces(String option) {
        Prerequisites.tools("python3");
        String cutter = Prerequisites.shared("tools/pieces").toString();
        Program.run(folder, "python3", cutter, data.toString(), CELL, "pieces", option);
        return folder.resolve("pieces");
    }

    private static JsonNode evaluate(Path logs) {
        return Cli.json("evaluate", model, logs, "--checks", logs.resolve("checks.csv"), "--select", CELL)
                .at("/cells/0");
    }
}

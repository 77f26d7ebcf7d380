package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.testing.internal.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateCommandTest {
    @TempDir
    private Path folder;

    private Path study;
    private Path out;

    /** The study of the docs, made small. */
    @BeforeEach
    void writeStudy() throws IOException {
        String text = yamlInTheDocs(0).replace("runs: 24", "runs: 4").replace("100 h", "6 h");
        study = Files.writeString(folder.resolve("study.yaml"), text);
        out = folder.resolve("results");
    }

    @Test
    void theAnswerCountsWhatWasWritten() {
        JsonNode answer = Cli.json("generate", study, "--out", out);
        assertThat(answer.path("runs").asInt()).isEqualTo(4);
        assertThat(answer.path("windows").asInt()).isEqualTo(12);
        assertThat(answer.path("steps").asLong()).isEqualTo(4 * 6 * 3600);
        assertThat(answer.path("seconds").asDouble()).isPositive();
        assertThat(Cli.run("generate", study, "--out", out).out()).contains("12 windows", "there already");
    }

    @Test
    void aManifestServesAsAStudy() {
        Cli.json("generate", study, "--out", out);
        Path again = folder.resolve("again");
        Cli.json("generate", out.resolve("dataset/manifest.json"), "--out", again);
        assertThat(again.resolve("dataset/manifest.json"))
                .hasSameTextualContentAs(out.resolve("dataset/manifest.json"));
    }

    @Test
    void aDryRunListsTheRunsAndWritesNothing() throws IOException {
        JsonNode answer =
                Cli.json("generate", study, "--out", out, "--dry-run", "--set", "design.profiles=" + yamlInTheDocs(1));
        assertThat(answer.path("plan")).hasSize(4);
        assertThat(answer.path("plan")
                        .path(0)
                        .path("values")
                        .path("values.rest")
                        .asDouble())
                .isBetween(5.0, 60.0);
        assertThat(answer.path("bytes").asLong()).isPositive();
        assertThat(out).doesNotExist();
    }

    @Test
    void aDryRunOfAHugeDesignListsOnlyItsFirstRuns() {
        JsonNode answer = Cli.json("generate", study, "--dry-run", "--set", "design.runs=1000000");
        assertThat(answer.path("runs").asInt()).isEqualTo(1_000_000);
        assertThat(answer.path("plan")).hasSize(10_000);
    }

    @Test
    void aDryRunWarnsOfConditionsThatTheTwinNeverMet() {
        String hot = "--set=design.ambient_degC=70";
        assertThat(Cli.run("generate", study, "--dry-run", "--set=cell=lg-m50", hot)
                        .err())
                .contains("The temperature runs", "extrapolates");
    }

    @Test
    void theCardSaysWhichPartsOfTheCellAreBorrowed() {
        Cli.json("generate", study, "--out", out, "--set=cell=dmegc-18650");
        assertThat(out.resolve("dataset/README.md")).content().contains("aging law is borrowed from 'lg-m50'");
    }

    @Test
    void anotherDatasetIsReplacedOnlyOnRequest() {
        Cli.json("generate", study, "--out", out);
        assertThat(Cli.refusal("generate", study, "--out", out, "--set", "seed=2"))
                .contains("seed was 1 and is now 2");
        assertThat(Cli.refusal("generate", study, "--out", out, "--set=seed=2", "--set=cell=dmegc-18650"))
                .containsPattern("the cell differs in \\d+ of its keys; seed was 1");
        JsonNode answer = Cli.json("generate", study, "--out", out, "--set", "seed=2", "--overwrite");
        assertThat(answer.path("simulated_runs").asInt()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --set=design.ambient_degC=[25, 298];           kelvin
            --set=design.profiles.0.curent_A=2;            Did you mean 'current_A'?
            --set=design.cell={capacity_Ah: [27, -1]};     -1 is out of range
            --set=design.soc={from: 0.5, to: 80};          Give a fraction
            --set=sensors.current_step_A=0.0001;           readings go up to 27.1 A
            --set=sensors.period=7 s;                      not a whole number of samples
            --set=task.window=2 days;                      65535
            --set=task.label=estimated-resistance;         estimator: ukf
            --spark=local[2];                              does not carry Spark
            """)
    void aMistakeIsCaughtBeforeTheFirstRun(String option, String message) {
        assertThat(Cli.refusal("generate", study, "--out", out, option)).contains(message);
        assertThat(out).doesNotExist();
    }

    private static String yamlInTheDocs(int block) throws IOException {
        Matcher blocks = Pattern.compile("(?s)```yaml[^\n]*\n(.*?)```")
                .matcher(Files.readString(Prerequisites.root().resolve("docs/datasets.md")));
        return blocks.results().toList().get(block).group(1);
    }
}

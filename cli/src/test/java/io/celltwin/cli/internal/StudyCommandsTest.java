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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandsTest {
    private static final String STUDY = """
            format: 1
            cell: reference-27ah
            design:
              runs: 16
              ambient_degC: {from: 10, to: 40}
              profiles: [{kind: constant, current_A: {from: 3, to: 12}}]
              until: {time: 100 h}
            sensors: {period: 60 s}
            task: {window: 2 h}
            explore:
              linear: {}
              mlp: {hidden: [[16, 16]], epochs: 20}
              feature_counts: [3, all]
            """;

    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void writeTheStudy() throws IOException {
        study = Files.writeString(folder.resolve("study.yaml"), STUDY);
    }

    private Object[] arguments(String command, String... settings) {
        List<Object> arguments = new ArrayList<>(List.of(command, study, "--out", folder.resolve("out")));
        for (String setting : settings) {
            arguments.addAll(List.of("--set", setting));
        }
        return arguments.toArray();
    }

    @Test
    void aNewGoalChoosesAgainWithoutSimulatingOrTraining() {
        assertThat(Cli.run(arguments("run")).err()).contains("Simulating", "Training");

        assertThat(Cli.run(arguments("run", "export.choose=least-memory")).err())
                .doesNotContain("Simulating", "Training");
        assertThat(Cli.run(arguments("run", "explore.mlp.epochs=5")).err())
                .contains("Training")
                .doesNotContain("Simulating");
    }

    @Test
    void eachGoalAndLimitPicksItsOwnModel() {
        JsonNode accurate = Cli.json(arguments("explore")).get("best");
        JsonNode quick =
                Cli.json(arguments("explore", "export.choose=fewest-cycles")).get("best");
        long cycles = accurate.at("/estimated/cycles").asLong();
        JsonNode limited = Cli.json(arguments("explore", "export.max_cycles=" + (cycles - 1)))
                .get("best");

        assertThat(quick.at("/estimated/cycles").asLong()).isLessThan(cycles);
        assertThat(limited.at("/estimated/cycles").asLong()).isLessThan(cycles);
        assertThat(limited.at("/validation/drift_points").asDouble())
                .isBetween(
                        accurate.at("/validation/drift_points").asDouble(),
                        quick.at("/validation/drift_points").asDouble());
        assertThat(Cli.refusal(arguments("explore", "export.max_flash_kB=0.1")))
                .contains("no model fits", "the nearest, linear-");
    }

    @Test
    void periodsWindowsAndPrecisionsAreAxesOfTheSearch() {
        Cli.json(arguments(
                "explore",
                "explore={linear: {}, periods: [60 s, 120 s], windows: [1 h, 2 h], quantisation: [int16x16, int8x8]}"));

        Table candidates = Table.read(folder.resolve("out/models/candidates.csv"));
        assertThat(candidates.numbers("period_s")).containsExactly(60, 60, 60, 60, 120, 120, 120, 120);
        assertThat(candidates.numbers("operations")[0] - candidates.numbers("operations")[4])
                .isEqualTo(13 * (60 - 30));
        assertThat(candidates.numbers("validation_drift_points")).doesNotHaveDuplicates();
    }

    @Test
    void enrichmentIsComparedWithBlindRunsAndTheOriginal() {
        JsonNode summary = Cli.json(arguments("explore", "explore.enrich=4"));

        assertThat(summary.at("/enrichment/original/test_drift")).isEqualTo(summary.at("/best/test/drift_points"));
        assertThat(summary.get("enrichment").findValues("test_drift"))
                .hasSize(3)
                .doesNotHaveDuplicates();
    }

    @Test
    void aLogNeedsATemperatureOnlyIfTheModelReadsOne() throws IOException {
        Path log = Files.writeString(
                folder.resolve("log.csv"),
                IntStream.rangeClosed(0, 150)
                        .mapToObj(minute -> 60 * minute + ",-5," + (4100 - 2 * minute) / 1000.0 + "\n")
                        .collect(Collectors.joining("", "Test Time / s,Current / A,Voltage / V\n", "")));
        Object[] predict = {"predict", folder.resolve("out/models/best.json"), log, "--out", folder.resolve("soh.csv")};

        Cli.json(arguments("explore", "explore={linear: {}}", "task.features=[current_mean_abs, soh]"));
        assertThat(Cli.json(predict).get("windows").asInt()).isEqualTo(1);
        Cli.json(arguments("explore", "explore={linear: {}}", "task.features=[temperature_max, soh]"));
        assertThat(Cli.refusal(predict)).contains("needs the cell's temperature");

        Path checks =
                Files.writeString(folder.resolve("checks.csv"), "cell,time_s,capacity_Ah\nlog,0,5\nlog,9000,4.9\n");
        Cli scored = Cli.run("evaluate", predict[1], log, "--checks", checks);
        assertThat(scored.status()).as(scored.err()).isZero();
        assertThat(scored.err()).contains("25 degC is assumed: log.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            explor={}                  | Did you mean 'explore'?
            explore.mlp.hiden=[4]      | Did you mean 'hidden'?
            explore={}                 | no model family is listed
            explore.gbt.depth=0        | from 1 to 64
            explore.rank_by=drift      | drift_points
            task.features=[volts]      | voltage_mean
            task.source=both           | no measured cell
            export.choose=best         | lowest-error, fewest-cycles, least-memory
            export.target=avr          | pulpissimo
            cell=missing.yaml          | missing.yaml
            """)
    void aMistakeIsRefusedWithTheValidChoices(String setting, String message) {
        assertThat(Cli.refusal(arguments("run", setting))).contains(message);
        assertThat(folder.resolve("out/models/best.json")).doesNotExist();
    }

    @Test
    void aCellThatNeverAgesGivesADatasetWithAWarningButNoModel() {
        String cell = "cell={format: 1, name: ageless, capacity_Ah: 27, voltage_limits_V: [3, 4.2], r0_ohm: 0.01,"
                + " ocv_V: {soc: [0, 1], values: [3, 4.2]}}";

        Cli generate = Cli.run(arguments("generate", cell));

        assertThat(generate.status()).as(generate.err()).isZero();
        assertThat(generate.err()).contains("no aging law", "--base");
        assertThat(Cli.refusal(arguments("run", cell))).contains("nothing to learn");
    }

    @Test
    void aMistakeInTheFileNamesItsLine() throws IOException {
        Files.writeString(study, STUDY.replace("epochs: 20", "epochs: many"));

        assertThat(Cli.refusal(arguments("run")))
                .contains("study.yaml:12: explore.mlp.epochs", "'many' is not a number");
    }

    @Test
    void aUsersOwnTableGoesTheWholeWay() throws IOException {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("cell,r0 <mOhm>,cycles,soh\n");
        for (int row = 0; row < 200; row++) {
            double resistance = 20 + 10 * random.nextDouble();
            int cycles = random.nextInt(1000);
            csv.append("c" + row / 10 + "," + resistance + "," + cycles + ","
                    + (1.2 - 0.01 * resistance - 1e-4 * cycles) + "\n");
        }
        Path table = Files.writeString(folder.resolve("features.csv"), csv);
        Files.writeString(
                study, "{format: 1, table: {file: features.csv, label: soh, group: cell}, explore: {linear: {}}}");

        assertThat(Cli.json(arguments("run")).at("/best/test/rmse").asDouble(1)).isLessThan(1e-3);
        Cli.json(
                "predict",
                folder.resolve("out/models/best.json"),
                table,
                "--integer",
                "--out",
                folder.resolve("soh.csv"));
        assertThat(Table.read(folder.resolve("soh.csv")).numbers("Estimate"))
                .containsExactly(Table.read(table).numbers("soh"), within(5e-3));
        Prerequisites.tools("cc", "make");
        Program.run(folder.resolve("out/firmware"), "make", "test");
    }

    @Test
    void aWiderSearchNeverChoosesACostlierModel() {
        String narrow = "explore={mlp: {hidden: [[8]], epochs: 10}, feature_counts: [3, 5, all], quantisation: [%s]}";
        List<Long> cycles = Stream.of("int16x16", "int16x8", "int8x8", "int16x16, int16x8, int8x8")
                .map(precisions -> Cli.json(arguments(
                                "explore",
                                narrow.formatted(precisions),
                                "export={target: cortex-m4, choose: fewest-cycles}"))
                        .at("/best/estimated/cycles")
                        .asLong())
                .toList();

        assertThat(cycles.get(3)).isEqualTo(Collections.min(cycles.subList(0, 3)));
    }

    @Test
    void adviceAboutAStudysFileNamesTheCommandThatHasTheOption(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("log.csv"), "Time (s),Current (furlong),Voltage (V)\n0,0,4\n1,-1,3.9\n2,-1,3.8\n");
        Path study = Files.writeString(
                folder.resolve("s.yaml"),
                "format: 1\ncell: {fit: log.csv}\ndesign: {profiles: {kind: constant, current_A: 1}, until: {time: 9 h}}\n"
                        + "explore: {linear: {}}\n");

        assertThat(Cli.refusal("run", study, "--out=" + folder.resolve("out")))
                .containsSubsequence("--unit current=", "celltwin convert");
    }
}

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
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shrunken forms of the published studies whose input is a sequence. */
class PublishedStudiesTest {
    private static final Path STUDIES = Prerequisites.root().resolve("examples/published");
    private static final String TWO_CELLS = "measured={path: ., train: [B0005], test: [B0018]}";

    @TempDir
    Path out;

    private static Path panasonic() {
        return Prerequisites.shared("data/panasonic-18650pf");
    }

    private static Path nasa() {
        return Prerequisites.nasa("B0005", "B0018");
    }

    private JsonNode run(String study, Path data, String... settings) {
        List<Object> arguments = new ArrayList<>(List.of(
                "run",
                STUDIES.resolve(study + ".yaml"),
                "--data=" + data,
                "--out=" + out,
                "--set=export.measure=false"));
        Stream.of(settings).forEach(setting -> arguments.add("--set=" + setting));
        return Cli.json(arguments.toArray());
    }

    private Path best() {
        return out.resolve("models/best.json");
    }

    private static double figure(JsonNode summary, String row, String column) {
        return summary.required("side_by_side").required(row).required(column).asDouble();
    }

    @Test
    void socGoesFromDriveCyclesToFirmwareAndOnnx() throws IOException {
        JsonNode summary = run(
                "soc",
                panasonic(),
                "measured.test=[25degC_US06]",
                "task.stride=20",
                "explore.mlp.epochs=20",
                "explore.cnn.epochs=1",
                "explore.trials=2");
        JsonNode cycle = Cli.json("evaluate", best(), panasonic(), "--select=25degC_US06")
                .at("/cells/0");
        Path estimates = out.resolve("soc.csv");
        Cli.json("predict", best(), panasonic(), "--select=25degC_US06", "--integer", "--out=" + estimates);
        double[] soc = Table.read(estimates).numbers("Estimated SOC / 1");
        Cli.json("export", best(), "--format=onnx", "--out=" + out.resolve("onnx"));

        assertThat(summary.get("side_by_side")).hasSize(2 * 3);
        // The CNN gets one epoch to save time, so the families are not compared. Quantising must cost either little.
        for (String family : List.of("mlp", "cnn")) {
            assertThat(figure(summary, family + ", quantisation int16x16", "integer from float"))
                    .isLessThan(0.05);
            assertThat(figure(summary, family + ", quantisation int16x8", "integer from float"))
                    .isLessThan(0.25);
        }
        assertThat(cycle.get("mae_points").asDouble())
                .isCloseTo(summary.at("/best/test/mae").asDouble(), within(1e-9))
                .isLessThan(3.9);
        // The cycler counted 2.586 of 2.9973 Ah.
        assertThat(soc[soc.length - 1]).isCloseTo(1 - 2.586 / 2.9973, within(0.08));
        assertThat(out.resolve("onnx/model.onnx")).isNotEmptyFile();
        assertThat(Files.readString(out.resolve("report.html"))).contains("Estimate against truth", "Side by side");
        Prerequisites.tools("cc", "make");
        Program.run(out.resolve("firmware"), "make", "test");
    }

    @Test
    void aColdCycleIsLearntWithoutItsCoolingPreamble() {
        JsonNode summary = run(
                "soc-all-temperatures",
                panasonic(),
                "measured.train=[n20degC_Cycle]",
                "measured.test=[n20degC_LA92]",
                "task.stride=20",
                "explore.mlp.epochs=20",
                "explore.cnn.epochs=1");

        // Two cycles of 5,100 s and one of 5,700 s are logged finely; the two hours of cooling before it are not.
        assertThat(summary.get("windows").asInt()).isCloseTo((2 * 5100 + 5700) / 20, within(20));
        assertThat(summary.at("/best/test/mae").asDouble(100))
                .isLessThan(0.3 * summary.at("/best/baselines/constant/mae").asDouble());
    }

    @Test
    void theTwinAloneTeachesTheSocOfAMeasuredCycle() {
        JsonNode summary = run(
                "soc-twin",
                panasonic(),
                "cell=panasonic-18650pf",
                "design.runs=12",
                "design.profiles=[{kind: random-walk, current_A: {from: 2, to: 6}, pulse: 10 s}]",
                "design.until={time: 2 h}",
                "measured.test=[25degC_HWFTa]",
                "explore.mlp.epochs=15");

        assertThat(summary.get("runs").asInt()).isEqualTo(12);
        assertThat(summary.at("/best/test/mae").asDouble(100)).isLessThan(5);
    }

    @Test
    void everyFamilyLosesToTheIntegralOfAWholeDischarge() {
        JsonNode summary = run(
                "capacity",
                nasa(),
                TWO_CELLS,
                "explore.seeds=2",
                "explore.cnn.epochs=2",
                "explore.lstm.epochs=1",
                "explore.cnn-lstm.epochs=1",
                "explore.gru.epochs=2",
                "explore.cnn-gru.epochs=1");

        assertThat(summary.get("side_by_side").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("cnn", "lstm", "cnn-lstm", "gru", "cnn-gru", "forest", "svr");
        assertThat(summary.at("/best/baselines/current_integral/rmse").asDouble(1))
                .isLessThan(0.001);
        assertThat(summary.at("/best/test/rmse").asDouble())
                .isBetween(0.001, summary.at("/best/baselines/constant/rmse").asDouble());
    }

    @Test
    void tenMinutesOfADischargeTellItsCapacity() {
        JsonNode summary =
                run("capacity-10-minutes", nasa(), TWO_CELLS, "explore.mlp.epochs=5", "explore.gru.epochs=1");

        assertThat(summary.at("/best/baselines").has("current_integral")).isFalse();
        assertThat(summary.at("/best/test/rmse").asDouble(1))
                .isLessThan(0.6 * summary.at("/best/baselines/constant/rmse").asDouble());
    }

    @Test
    void theTernaryLstmBeatsPersistence() {
        JsonNode summary = run(
                "temperature",
                nasa(),
                TWO_CELLS,
                "task.stride=10",
                "explore.lstm.epochs=3",
                "explore.lstm.activation_bits=[float, 6]");

        assertThat(summary.at("/best/settings/activation_bits").asInt()).isEqualTo(6);
        // A plain script gives 0.112 K for persistence on B0018.
        assertThat(summary.at("/best/baselines/persistence/mae").asDouble()).isCloseTo(0.112, within(0.01));
        assertThat(summary.at("/best/test/mae").asDouble(1)).isLessThan(0.06);
    }

    @Test
    void aTableTooLargeToBuildIsScoredButNotExported() {
        JsonNode summary = run(
                "lookup-table",
                nasa(),
                TWO_CELLS,
                "task.stride=20",
                "explore.lut.bits=[2, 5]",
                "explore.lut.of={mlp: {hidden: [[8, 8, 8]], epochs: 20}}");

        assertThat(summary.at("/best/bytes").asInt()).isEqualTo(32 * 1024);
        // In the paper, each further bit halves a table's departure from its network.
        assertThat(figure(summary, "lut, of mlp, bits 2", "integer from float")
                        / figure(summary, "lut, of mlp, bits 5", "integer from float"))
                .isBetween(4.0, 16.0);
        assertThat(Cli.refusal(
                        "export", out.resolve("models/lut-002.json"), "--target=host", "--out=" + out.resolve("c")))
                .contains("32 GB");
    }

    @Test
    void sharingBitsAndInterpolatingEachBringATableCloserToItsNetwork() {
        JsonNode summary = run(
                "lookup-table-six-inputs",
                nasa(),
                TWO_CELLS,
                "task.stride=20",
                "explore.lut.bits=3",
                "explore.lut.max_kB=64");

        assertThat(Stream.of(
                                "3, interpolate false",
                                "within 64 kB, interpolate false",
                                "within 64 kB, interpolate true")
                        .map(table -> -figure(summary, "lut, bits " + table, "integer from float"))
                        .toList())
                .isSorted();
    }
}

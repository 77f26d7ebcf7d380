package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.testing.internal.Prerequisites;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shrunken forms of the two long delta-SOH examples. */
class DeltaSohExamplesTest {
    private static final Path EXAMPLES = Prerequisites.root().resolve("examples");

    @TempDir
    Path out;

    @Test
    void aTwinOfOneRealCellTeachesAModelToFollowAnother() {
        Path data = Prerequisites.nasa("B0005", "B0018");
        JsonNode summary = Cli.json(
                "run",
                EXAMPLES.resolve("nasa.yaml"),
                "--data=" + data,
                "--out=" + out,
                "--set=design.runs=100",
                "--set=explore={mlp: {hidden: [[32, 32]], epochs: 40}}");
        JsonNode cell = Cli.json("evaluate", out.resolve("models/best.json"), data, "--select=B0018")
                .at("/cells/0");

        // A plain script gives 4.5 points for B0005's mean fade on B0018.
        assertThat(cell.at("/baselines/mean_fade").asDouble()).isCloseTo(4.5, within(0.3));
        // The twin's runs must also beat the one measured cell.
        assertThat(cell.path("mae_points").asDouble(100))
                .isLessThan(2.9)
                .isLessThan(summary.at("/sources/measured/B0018").asDouble());
        assertThat(summary.at("/sources/synthetic/B0018").asDouble())
                .isCloseTo(cell.get("mae_points").asDouble(), within(1e-12));
    }

    @Test
    void thePublishedSearchGivesTheExtremesAndBothLabels() {
        JsonNode summary = Cli.json(
                "run",
                EXAMPLES.resolve("published/delta-soh.yaml"),
                "--out=" + out,
                "--set=design.runs=20",
                "--set=sensors.period=10 s",
                "--set=explore.feature_counts=[3, 12]",
                "--set=explore.gbt={trees: [5, 20], depth: [1, 4]}",
                "--set=explore.mlp.hidden=[[4], [16, 8]]");

        assertThat(summary.get("candidates").asInt()).isEqualTo((4 + 2) * 2);
        assertThat(summary.get("extremes").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("gbt-E", "gbt-T", "gbt-M", "mlp-E", "mlp-T", "mlp-M");
        assertThat(summary.at("/labels/true_label_defaults/r2").asDouble())
                .isGreaterThan(summary.at("/labels/filter_label/r2").asDouble(1));
    }
}

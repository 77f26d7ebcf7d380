package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.datagen.internal.dataset.Dataset;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.traces.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as users have them on disk. Never write these again: if one fails, the reader needs a migration. */
class StoredFilesTest {
    private static final Path FORMAT_1 = Prerequisites.root().resolve("cli/src/test/resources/format-1");
    private static final String RAW = "Raw Output / 1";

    @TempDir
    Path folder;

    @Test
    void aCellStillGivesTheLogThatItGave() {
        JsonNode end = Cli.json(
                "simulate",
                "--cell",
                FORMAT_1.resolve("cell.yaml"),
                "--step",
                "Discharge at 1 A for 100 min",
                "Charge at 0.7 A for 130 min",
                "Discharge at 0.5 A for 130 min",
                "--period",
                600,
                "--out",
                folder.resolve("log.csv"));

        assertThat(Table.read(folder.resolve("log.csv")).numbers("Voltage / V"))
                .containsExactly(Table.read(FORMAT_1.resolve("log.csv")).numbers("Voltage / V"), within(1e-3));
        assertThat(end.get("capacity_soh").asDouble()).isCloseTo(0.99764, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"run, study.yaml", "generate, dataset/manifest.json"})
    void aStudyAndAManifestStillDrawTheSameRuns(String command, String file) {
        Cli.json(command, FORMAT_1.resolve(file), "--out", folder);

        assertThat(Table.read(folder.resolve("dataset/runs.csv")).numbers("current_A"))
                .containsExactly(
                        Table.read(FORMAT_1.resolve("dataset/runs.csv")).numbers("current_A"));
    }

    @Test
    void aDatasetStillOpens() {
        assertThat(Dataset.open(FORMAT_1.resolve("dataset")).runs())
                .hasSize(8)
                .allMatch(run -> run.windows().size() == 12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"trees", "network", "sequence"})
    void aModelStillGivesTheSameBitsAndExports(String name) {
        Path model = FORMAT_1.resolve(name + ".json");

        Cli.json("predict", model, FORMAT_1.resolve("log.csv"), "--integer", "--out", folder.resolve("now.csv"));
        Cli.json("export", model, "--target", "host", "--out", folder.resolve("c"));

        assertThat(Table.read(folder.resolve("now.csv")).numbers(RAW))
                .containsExactly(Table.read(FORMAT_1.resolve(name + ".csv")).numbers(RAW));
        assertThat(folder.resolve("c/celltwin.h")).exists();
    }

    /** A later format may have keys that this release does not know. Its number must be what the message is about. */
    @ParameterizedTest
    @CsvSource({
        "cell.yaml, simulate --cell FILE --replay OUT",
        "study.yaml, run FILE --out OUT",
        "dataset/manifest.json, generate FILE --out OUT",
        "network.json, export FILE --target host --out OUT"
    })
    void aNewerFormatSaysSo(String name, String command) throws IOException {
        String text = Files.readString(FORMAT_1.resolve(name))
                .replaceFirst("^format: 1", "novelty: 1\nformat: 2")
                .replaceFirst("\"format\": 1", "\"novelty\": 1, \"format\": 2");
        Path file = Files.writeString(folder.resolve(Path.of(name).getFileName()), text);

        String message = Cli.refusal(Arrays.stream(command.split(" ", -1))
                .map(word -> word.equals("FILE") ? file : word.equals("OUT") ? folder.resolve("out") : word)
                .toArray());

        assertThat(message).contains(file.toString(), "format 2 is newer", "Upgrade celltwin");
    }
}

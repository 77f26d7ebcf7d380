package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Yaml;
import io.celltwin.testing.internal.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a stored file, a command that reads it gives a result or an input error. */
class DamagedFilesTest {
    private static final Path FORMAT_1 = Prerequisites.root().resolve("cli/src/test/resources/format-1");

    /** Mutants of each file. Raise it with {@code -Dmutants=2000} after changing a reader. */
    private static final int MUTANTS = Integer.getInteger("mutants", 15);

    @TempDir
    Path folder;

    static List<String> models() throws IOException {
        try (Stream<Path> files = Files.list(FORMAT_1)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void aModel(String name) throws IOException {
        ObjectNode model = (ObjectNode) Json.read(FORMAT_1.resolve(name));
        // The recipe of its dataset is a manifest's, which has mutants of its own. A score may be NaN.
        model.withObject("origin").withObject("scores").removeAll();
        model.withObject("origin").withObject("data").retain("scoring");
        String data = model.path("target").asText().equals("column") ? "features.csv" : "log.csv";
        useMutants(
                model,
                "model.json",
                "predict FILE @" + data + " --integer --out OUT.csv",
                "predict FILE @" + data + " --out OUT.csv",
                "evaluate FILE @" + data,
                "export FILE --target cortex-m4 --out OUT",
                "export FILE --format onnx --out OUT-onnx");
    }

    @Test
    void aCell() throws IOException {
        useMutants(
                yaml("cell.yaml"),
                "cell.yaml",
                "simulate --cell FILE --replay @log.csv",
                "simulate --cell FILE --step Discharge_at_1_A_for_3_h --period 600",
                "estimate --cell FILE @log.csv --out OUT.csv");
    }

    @Test
    void aStudy() throws IOException {
        Files.copy(FORMAT_1.resolve("cell.yaml"), folder.resolve("cell.yaml"));
        useMutants(yaml("study.yaml"), "study.yaml", "run FILE --out OUT");
    }

    @Test
    void aManifest() throws IOException {
        ObjectNode manifest = (ObjectNode) Json.read(FORMAT_1.resolve("dataset/manifest.json"));
        manifest.remove("columns");
        useMutants(manifest, "manifest.json", "generate FILE --out OUT");
    }

    @Test
    void aManifestInItsOutputFolder() throws IOException {
        Path results = folder.resolve("results");
        Cli.json("generate", FORMAT_1.resolve("study.yaml"), "--out", results);
        ObjectNode manifest = (ObjectNode) Json.read(results.resolve("dataset/manifest.json"));
        manifest.remove("columns");
        useMutants(manifest, "results/dataset/manifest.json", "explore @study.yaml --out RESULTS");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    network  | /head/inputs/0 | name | "curent_min" | 'head.inputs' has [curent_min]
                    network  | /input | window_samples | 0 | input: a window has 1 to 65535 samples, not 0
                    network  | /input | window_samples | 100000 | input: a window has 1 to 65535 samples, not 100000
                    network  | /input | window_samples | 12.5 | input.window_samples: this value is of the wrong type
                    network  | /input | period_s | 0 | input: the period is not above 0 s
                    network  | /input | period_s | "NaN" | input.period_s: this is not a finite number
                    network  | /origin | scores | | origin.scores: this is missing
                    network  | /head/output | shift | | head.output.shift: this is missing
                    network  | `` | origin | | origin: this is missing
                    network  | `` | fade | | fade: this is missing
                    network  | `` | target | "soc" | does not go with this kind
                    network  | /blend | gain | -1 | blend: a gain is not from 0 to 65536
                    network  | /head/integer | precision | "int8x8" | head.integer: the weights of 'layers.0' do not fit int8x8
                    network  | /head/integer/layers/1 | bias | [2147483647] | could reach 4278091775, which overflows 32 bits
                    trees    | /head/integer/trees/0 | right | [4, 0, 0, 1, 6, 2, 3] | head.integer.trees.0: the nodes are not one tree
                    trees    | /head/integer/trees/0 | input | [3, 0, -1, -1, 2, -1, -1] | 'head.integer' does not fit the 3 values
                    trees    | /head/integer | leaf_bits | 8 | head.integer: a leaf does not fit 8 bits
                    sequence | /input | steps | 4 | 'head.trained' does not fit the 12 values
                    """)
    void aModelIsRefusedWithThePlaceAndTheCause(String name, String parent, String key, String value, String message)
            throws IOException {
        JsonNode model = Json.read(FORMAT_1.resolve(name + ".json"));
        if (value == null) {
            ((ObjectNode) model.at(parent)).remove(key);
        } else {
            ((ObjectNode) model.at(parent)).set(key, Json.mapper().readTree(value));
        }
        Path file = Files.writeString(folder.resolve("model.json"), model.toString());
        assertThat(Cli.refusal("measure", file, "--target", "host")).contains(file + ": ", message);
    }

    @Test
    void aDatasetWhoseCountSizeWasEditedIsRefused() throws IOException {
        Path study = FORMAT_1.resolve("study.yaml");
        Cli.json("generate", study, "--out", folder);
        Path file = folder.resolve("dataset/manifest.json");
        JsonNode manifest = Json.read(file);
        manifest.withObject("count_size").put("current_A", 0.0001);
        Files.writeString(file, manifest.toString());
        assertThat(Cli.refusal("explore", study, "--out", folder)).contains(file.toString(), "count_size");
    }

    private static JsonNode yaml(String name) {
        return Json.tree(Yaml.read(FORMAT_1.resolve(name)).plain());
    }

    /** In a command, "@name" is a stored file and "_" is a space within a word. JSON is YAML too. */
    private void useMutants(JsonNode original, String name, String... commands) throws IOException {
        Path file = Files.writeString(folder.resolve(name), original.toString());
        assertThat(run(commands[0], file, "original").status()).isZero();
        Random random = new Random(original.toString().length());
        List<String> failures = new ArrayList<>();
        for (int i = 0; i < MUTANTS; i++) {
            Mutations.Mutant mutant = Mutations.of(original, random);
            Files.writeString(file, mutant.document().toString());
            for (String command : commands) {
                Cli cli = run(command, file, "out" + i);
                if (cli.status() == 0 ? cli.out().contains("NaN") : cli.status() != 2) {
                    failures.add(mutant.change() + ", " + command + ": "
                            + (cli.out() + cli.err()).lines().limit(6).toList());
                }
            }
        }
        assertThat(failures).isEmpty();
    }

    private Cli run(String command, Path file, String out) {
        return Cli.run(Arrays.stream(command.split(" ", -1))
                .map(word -> switch (word) {
                    case "FILE" -> file;
                    case "RESULTS" -> folder.resolve("results");
                    case "OUT", "OUT.csv", "OUT-onnx" -> folder.resolve(word.replace("OUT", out));
                    default -> word.startsWith("@") ? FORMAT_1.resolve(word.substring(1)) : word.replace('_', ' ');
                })
                .toArray());
    }
}

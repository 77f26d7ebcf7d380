package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Yaml;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.testing.internal.Program;
import io.celltwin.traces.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Results frozen far more tightly than the physics could justify, so that any drift needs a decision. Keys may be added
 * to a result. To accept a change, delete the case's file: the test then writes it again, and fails once.
 */
class GoldenTest {
    private static final Path GOLDEN = Prerequisites.root().resolve("cli/src/test/resources/golden");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Pattern FILE = Pattern.compile("[\\w/.-]+\\.(csv|yaml|json|parquet)|[otc]");

    /** Times, paths and prose. */
    private static final Set<String> UNFROZEN =
            Set.of("seconds", "fingerprint", "warnings", "doubts", "dataset", "out", "folder", "page", "report");

    private static final double TOLERANCE = 1e-8;

    /** A fit ends near its optimum rather than on it, and rounds what it writes to four digits. */
    private static final double FIT_TOLERANCE = 1e-2;

    @TempDir
    Path folder;

    static Set<String> cases() {
        return Yaml.read(GOLDEN.resolve("commands.yaml")).entries().keySet();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void resultsAreThoseOfTheLastRelease(String name) throws IOException {
        for (String input : List.of("knee.yaml", "study.yaml", "table.yaml", "checkups.csv")) {
            Files.copy(GOLDEN.resolve(input), folder.resolve(input));
        }
        ObjectNode results = Json.object();
        for (Node line : Yaml.read(GOLDEN.resolve("commands.yaml")).get(name).items()) {
            results.set(line.text(), run(line.text()));
        }
        Path frozen = GOLDEN.resolve(name + ".json");
        if (!Files.exists(frozen)) {
            Files.writeString(
                    frozen,
                    results.propertyStream()
                            .map(each -> Json.tree(each.getKey()) + ": " + each.getValue())
                            .collect(Collectors.joining(",\n", "{\n", "\n}\n")));
            Assertions.fail("Wrote " + frozen);
        }

        assertThat(differences("", Json.read(frozen), results, name.startsWith("fit") ? FIT_TOLERANCE : TOLERANCE))
                .isEmpty();
    }

    /** The identity of a model guards the record that a device has saved, so it must never change. */
    @ParameterizedTest
    @CsvSource({"trees, 0xD0D1AB885E55F88B", "network, 0xA28B8B460C213095", "sequence, 0x8B5F09A5C4B748EF"})
    void theCOfAStoredModelKeepsItsIdentityAndItsOutputs(String name, String id) {
        Prerequisites.tools("cc", "make", "sh");
        Path stored = GOLDEN.resolveSibling("format-1");
        Cli.json("export", stored.resolve(name + ".json"), "--target", "host", "--out", folder);
        Program.run(folder, "make", "replay");

        String outputs = Program.run(
                folder,
                "sh",
                "-c",
                "./replay < \"$0\"",
                stored.resolve("log.csv").toString());

        assertThat(outputs.lines().mapToDouble(Double::parseDouble).toArray())
                .containsExactly(Table.read(stored.resolve(name + ".csv")).numbers("Raw Output / 1"));
        assertThat(folder.resolve("celltwin.h")).content().contains("MODEL_ID UINT64_C(" + id + ")");
    }

    private JsonNode run(String line) {
        Object[] words = WORD.matcher(line)
                .results()
                .map(word -> word.group(1) == null ? word.group(2) : word.group(1))
                .map(word -> FILE.matcher(word).matches() ? folder.resolve(word) : word)
                .toArray();
        JsonNode result = switch (words[0].toString()) {
            case "table" -> digest(Table.read((Path) words[1]));
            case "cell" -> Json.tree(Yaml.read((Path) words[1]).without("fit").plain());
            default -> Cli.json(words);
        };
        return withoutUnfrozen(result);
    }

    private JsonNode withoutUnfrozen(JsonNode json) {
        if (json instanceof ObjectNode object) {
            object.remove(UNFROZEN).removeIf(value -> value.asText().contains(folder.toString()));
        }
        json.forEach(this::withoutUnfrozen);
        return json;
    }

    /** Each column's length, its sum of magnitudes, and a sum that depends on the order of the rows. */
    private static JsonNode digest(Table table) {
        ObjectNode digest = Json.object();
        for (String column : table.columns()) {
            double[] values = table.isNumeric(column)
                    ? Arrays.stream(table.numbers(column))
                            .map(value -> Double.isNaN(value) ? 0 : value)
                            .toArray()
                    : table.texts(column).stream().mapToDouble(String::hashCode).toArray();
            digest.putArray(column)
                    .add(values.length)
                    .add(Arrays.stream(values).map(Math::abs).sum())
                    .add(IntStream.range(0, values.length)
                            .mapToDouble(row -> (1 + row % 97) * values[row])
                            .sum());
        }
        return digest;
    }

    private static Stream<String> differences(String place, JsonNode frozen, JsonNode now, double tolerance) {
        if (frozen.isObject()) {
            return frozen.propertyStream()
                    .flatMap(each -> differences(
                            place + "/" + each.getKey(), each.getValue(), now.path(each.getKey()), tolerance));
        } else if (frozen.isArray() && frozen.size() == now.size()) {
            return IntStream.range(0, frozen.size())
                    .boxed()
                    .flatMap(i -> differences(place + "/" + i, frozen.get(i), now.get(i), tolerance));
        }
        double expected = frozen.asDouble(Double.NaN);
        boolean same = frozen.toString().equals(now.toString())
                || (frozen.isNumber() == now.isNumber()
                        && Math.abs(now.asDouble(Double.NaN) - expected) <= tolerance * Math.abs(expected) + 1e-12);
        return same ? Stream.empty() : Stream.of(place + " was " + frozen + " and is " + now);
    }
}

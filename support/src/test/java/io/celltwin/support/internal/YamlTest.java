package io.celltwin.support.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.celltwin.support.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class YamlTest {
    private static final Node CELL =
            Yaml.parse("name: no\nrc:\n  - {r_ohm: 1e-2}\n  - {r_ohm: -1, tau: 2 h}\n", "cell.yaml");

    @Test
    void aRefusalNamesTheFileTheLineAndTheKey() {
        Node pair = CELL.get("rc").items().get(1);

        assertThatThrownBy(() -> pair.get("r_ohm").number(Range.POSITIVE))
                .hasMessage("cell.yaml:4: rc[1].r_ohm: -1 is out of range. Give a number above 0.");
        assertThatThrownBy(() -> pair.allow("r_ohm", "tau_s"))
                .hasMessage("cell.yaml:4: rc[1].tau: unknown key 'tau'. Did you mean 'tau_s'? Valid: r_ohm, tau_s.");
    }

    @Test
    void scalarsMeanWhatTheReaderAsksFor() {
        assertThat(CELL.get("name").text()).isEqualTo("no");
        assertThat(CELL.get("rc").items().get(0).get("r_ohm").number(Range.ANY)).isEqualTo(0.01);
        assertThat(CELL.get("rc").items().get(1).get("tau").seconds()).isEqualTo(7200);
        assertThatThrownBy(() -> Yaml.parse("2", "x").seconds()).hasMessageContaining("not a length of time");
    }

    @Test
    void aKeyIsReplacedWholeAndMissingParentsAreMade() {
        Node changed = CELL.with("rc.1", Yaml.parse("{a: 1}", "--set")).with("new.key", Yaml.parse("true", "--set"));

        assertThat(changed.plain())
                .isEqualTo(Map.of(
                        "name",
                        "no",
                        "rc",
                        List.of(Map.of("r_ohm", 0.01), Map.of("a", 1L)),
                        "new",
                        Map.of("key", true)));
    }

    @Test
    void repeatedKeysEndlessAliasesAndNewerFormatsAreRefused() {
        assertThatThrownBy(() -> Yaml.parse("a: 1\na: 2\n", "f"))
                .hasMessageContaining("f:2: a: this key is given twice");
        assertThatThrownBy(() -> Yaml.parse("a: &a [*a]", "f")).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Yaml.parse("format: 2", "f").format(1)).hasMessageContaining("Upgrade celltwin");
    }

    @Test
    void filesSavedOnWindowsReadTheSame(@TempDir Path folder) throws IOException {
        String text = "# 25 °C\r\nname: Zelle ä\r\n";
        for (byte[] bytes : List.of(
                ("\uFEFF" + text).getBytes(UTF_8),
                text.getBytes(UTF_16),
                text.replace(": ", ":\u00A0").getBytes(UTF_8),
                text.getBytes(Charset.forName("windows-1252")))) {
            assertThat(Yaml.read(Files.write(folder.resolve("f.yaml"), bytes)).plain())
                    .isEqualTo(Map.of("name", "Zelle ä"));
        }
    }

    @Property(seed = "1")
    void anyTextGivesAValueOrAnInputError(
            @ForAll
                    @StringLength(max = 12)
                    @Chars({'a', '1', ':', ' ', '\n', '\t', '[', ']', '{', '}', '-', '&', '*', '!', '"', '?', ','})
                    String text) {
        try {
            assertThat(Yaml.parse(text, "f").plain()).isNotNull();
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("f");
        }
    }

    @Test
    void aMergeYieldsToOwnKeysAndToEarlierMerges() {
        Node maps = Yaml.parse("[&p {a: 1, b: 1}, &q {<<: *p, b: 2, c: 2}, {a: 3, <<: [*q, *p]}]", "f");

        assertThat(maps.list().get(2).plain()).isEqualTo(Map.of("a", 3L, "b", 2L, "c", 2L));
        assertThatThrownBy(() -> Yaml.parse("{<<: 1}", "f")).hasMessageContaining("<<: expected keys and values");
        assertThatThrownBy(() -> Yaml.parse("&a {<<: *a}", "f")).isInstanceOf(InputException.class);
    }

    @Test
    void aKeyWithoutAValueIsLeftOutButMustBeValid() {
        Node study = Yaml.parse("description:\ntask: ~\nseed: null\nname: ''\n", "f");

        assertThat(study.text("description", "none")).isEqualTo("none");
        assertThat(study.section("task").entries()).isEmpty();
        assertThat(study.findSection("task")).isPresent();
        assertThat(study.entries()).containsOnlyKeys("name");
        assertThat(Yaml.parse(Json.text(study.plain()), "stored").findSection("task"))
                .isPresent();
        assertThat(study.with("task.a", study.withText("1")).get("task").plain())
                .isEqualTo(Map.of("a", 1L));
        assertThatThrownBy(() -> study.get("seed")).hasMessageContaining("f:3: seed: this key has no value");
        assertThatThrownBy(() -> study.allow("task", "seed", "name")).hasMessageContaining("unknown key 'description'");
    }

    @Test
    void aChoiceMatchesInEitherUnicodeForm() {
        assertThat(Yaml.parse("dure\u0301e", "f").choice(List.of("dur\u00e9e"))).isEqualTo("dur\u00e9e");
        assertThat(Yaml.parse("dur\u00e9e", "f").choice(List.of("dure\u0301e"))).isEqualTo("dure\u0301e");
    }
}

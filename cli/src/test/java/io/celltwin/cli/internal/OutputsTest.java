package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.study.Celltwin;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.FolderLock;
import io.celltwin.testing.internal.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command replaces an input or a file of the user's, and none passes off an old result as a new one. */
class OutputsTest {
    private static final Path FIXTURES = Prerequisites.root().resolve("cli/src/test/resources/format-1");
    private static final String RUN = "run @study.yaml --out @out";
    private static final String STUDY = """
            format: 1
            cell: reference-27ah
            design:
              runs: 6
              profiles: [{kind: constant, current_A: {from: 3, to: 12}}]
              until: {time: 20 h}
            sensors: {period: 600 s}
            explore: {linear: {}}
            export: {target: host}
            """;

    @TempDir
    Path folder;

    private Path notice;

    @BeforeEach
    void writeTheInputs() throws IOException {
        notice = folder.resolve("out/INCONSISTENT.md");
        write("study.yaml", STUDY);
        write("logs/log.csv", Files.readString(FIXTURES.resolve("log.csv")));
        for (String name : List.of("cell.yaml", "trees.json")) {
            Files.copy(FIXTURES.resolve(name), folder.resolve(name));
        }
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    /** A command's words, in which "@" stands for the folder and "~" for a space. */
    private Object[] words(String command) {
        return Arrays.stream(command.split(" ", -1))
                .map(word -> word.replace("~", " ").replace("@", folder + "/"))
                .toArray();
    }

    private String warnings(String command) {
        Cli cli = Cli.run(words(command));
        assertThat(cli.status()).as(cli.err()).isZero();
        return cli.err();
    }

    private Map<Path, String> checksums() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).collect(Collectors.toMap(file -> file, Checksums::of));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "convert @logs/log.csv --out @new/../logs/log.csv",
                "convert @link.csv --out @logs/log.csv",
                "convert @logs --out @logs/log.csv",
                "estimate --cell lg-m50 @logs --out @link.csv",
                "predict @trees.json @logs --out @logs/log.csv",
                "simulate --cell lg-m50 --replay @logs --out @logs/log.csv",
                "simulate --cell lg-m50 --profile {kind:~file,file:~'@link.csv'} --out @logs/log.csv",
                "simulate --cell lg-m50 --step Rest~for~1~h --ambient {file:~'@link.csv'} --out @logs/log.csv",
                "fit @logs --base @cell.yaml --out @logs/../cell.yaml",
                "run @study.yaml --set cell={base:~'@cell.yaml',capacity_Ah:~2} --out @ --overwrite"
            })
    void noInputIsReplaced(String command) throws IOException {
        Files.createSymbolicLink(folder.resolve("link.csv"), folder.resolve("logs/log.csv"));
        Map<Path, String> before = checksums();
        assertThat(Cli.refusal(words(command))).contains("would replace the file being read");
        assertThat(checksums()).isEqualTo(before);
    }

    @Test
    void theLibraryKeepsItsInputsToo() {
        Path cell = folder.resolve("cell.yaml");
        assertThatThrownBy(() ->
                        new Celltwin().fit(folder.resolve("logs")).base(cell).run(cell))
                .hasMessageContaining("would replace the file being read");
    }

    @Test
    void aDatasetDoesNotReplaceTheManifestThatItIsMadeFrom() {
        warnings("generate @study.yaml --out @out");
        String again = "generate @out/dataset/manifest.json --out @out";
        assertThat(Cli.json(words(again)).get("simulated_runs").asInt(-1)).isZero();
        assertThat(Cli.refusal(words(again + " --set seed=2 --overwrite"))).contains("the study reads this");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "report.html",
                "summary.json",
                "cell.yaml",
                "INCONSISTENT.md",
                "dataset/runs.csv",
                "dataset/manifest.json",
                "models/best.json",
                "models/linear-001.json",
                "firmware/Makefile"
            })
    void aStudyLeavesAFileOfTheUsersAlone(String name) throws IOException {
        write("out/" + name, "mine");
        assertThat(Cli.refusal(words(RUN + " --overwrite"))).contains(name, "not one that celltwin wrote");
        assertThat(folder.resolve("out/" + name)).hasContent("mine");
    }

    @Test
    void aFitLeavesAPageOfTheUsersAlone() throws IOException {
        write("mine.html", "mine");
        assertThat(Cli.refusal(words("fit @logs --out @mine.yaml"))).contains("mine.html");
        assertThat(folder.resolve("mine.html")).hasContent("mine");
    }

    @Test
    void anEditedTwinIsTheUsers() throws IOException {
        warnings("generate @study.yaml --out @out");
        write("out/cell.yaml", Files.readString(folder.resolve("out/cell.yaml")).replace("_Ah: 27", "_Ah: 26"));
        assertThat(Cli.refusal(words(RUN))).contains("cell.yaml", "not one that celltwin wrote");
    }

    @Test
    void aFolderWithoutRecordsAsEarlierReleasesWroteItIsStillOurs() throws IOException {
        warnings(RUN);
        for (String name : List.of(".lineage", "models/.search-files.json")) {
            Files.delete(folder.resolve("out/" + name));
        }
        warnings(RUN + " --set cell=lg-m50 --overwrite");
        assertThat(folder.resolve("out/cell.yaml")).content().contains("lg-m50");
        assertThat(notice).doesNotExist();
    }

    @Test
    void aFolderSaysWhichResultsAreOutdatedUntilTheyAreMadeAgain() {
        warnings(RUN);
        assertThat(warnings("explore @study.yaml --out @out")).doesNotContain("Not made from");
        assertThat(Cli.refusal(words(RUN + " --set seed=3"))).doesNotContain("Not made from");
        assertThat(notice).doesNotExist();

        assertThat(warnings("generate @study.yaml --out @out --set seed=3 --overwrite"))
                .contains("now holds: models.");
        assertThat(warnings("explore @study.yaml --out @out --set seed=3"))
                .contains("now holds: firmware, summary.json, report.html.")
                .doesNotContain("now holds: models");
        assertThat(notice).content().contains("firmware");

        assertThat(warnings(RUN + " --set seed=3")).doesNotContain("Not made from");
        assertThat(notice).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run @study.yaml",
                "explore @study.yaml",
                "generate @study.yaml",
                "export @trees.json --target host"
            })
    void aSecondWriterIsRefused(String command) {
        assertThat(FolderLock.holding(folder.resolve("out"), () -> Cli.refusal(words(command + " --out @out"))))
                .contains("another process is writing here");
    }

    @Test
    void aDamagedOrForeignFileAmongTheModelsIsMadeAgain() throws IOException {
        JsonNode first = Cli.json(words(RUN));
        Map<Path, String> whole = checksums();
        Map<String, String> damage = Map.of(
                "models/.search", "{}",
                "models/.search-files.json", "{\"format\": 1}",
                "models/linear-001.json", Files.readString(folder.resolve("trees.json")),
                "models/candidates.csv", "",
                "models/best.json", "{",
                ".lineage", "null");
        for (Map.Entry<String, String> each : damage.entrySet()) {
            write("out/" + each.getKey(), each.getValue());
            assertThat(Cli.json(words(RUN))).as(each.getKey()).isEqualTo(first);
            assertThat(checksums()).as(each.getKey()).isEqualTo(whole);
        }
    }
}

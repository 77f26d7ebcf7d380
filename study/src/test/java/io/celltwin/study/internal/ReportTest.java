package io.celltwin.study.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.celltwin.support.Progress;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.TextFiles;
import io.celltwin.support.internal.Workers;
import io.celltwin.testing.internal.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole studies, read as a colleague would read them: in a browser. */
class ReportTest {
    private static final String MARKUP = "<script>window.ran=1<!--";
    private static final int PHONE_PX = 390;

    private static final String SIMULATED = """
            format: 1
            cell: cell.yaml
            design:
              runs: 30
              ambient_degC: {from: 10, to: 40}
              profiles:
                - {kind: constant, current_A: {from: 0.5, to: 2}}
                - {kind: square, current_A: {from: 0.5, to: 2}, period: 30 min}
              until: {time: 200 h}
            sensors: {period: 60 s}
            task: {target: delta-soh, window: 2 h}
            split: {train: 0.4, validation: 0.3, test: 0.3}
            explore: {linear: {}, gbt: {trees: [5, 20], depth: [3]}, enrich: 4}
            export: {target: rv32imc, max_flash_kB: 16}
            """;

    @TempDir
    static Path profile;

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        browser = new Browser(profile);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void aSimulatedStudyOpensWithItsAnswerAndShowsItsEvidence() throws IOException {
        String cell = TextFiles.read(Prerequisites.root().resolve("examples/reference/cell.yaml"));
        Files.writeString(folder.resolve("cell.yaml"), cell.replace("contract-3ah", "'" + MARKUP + "'"));

        StudyOutcome outcome = show(SIMULATED);

        assertThat(browser.texts("h2"))
                .containsExactly(
                        "The answer",
                        "Error against cost",
                        "SOH over life",
                        "Where it errs",
                        "Feature importance",
                        "Enrichment",
                        "The design",
                        "Sample traces",
                        "The twin",
                        "Candidates");
        assertThat(browser.texts(".lead").get(0))
                .contains(
                        outcome.selection().best().name(),
                        Numbers.text(outcome.selection().testError(), 3) + " points");
        assertThat(browser.texts("p"))
                .anyMatch(text -> text.startsWith(MARKUP))
                .anyMatch(text ->
                        text.matches(".* each 2 h .* every 60 s.* lowest validation drift within 16 kB of flash."))
                .anyMatch(text -> text.contains("of the 9 test runs"));
        assertThat(browser.texts("section:last-of-type tbody tr"))
                .hasSameSizeAs(outcome.selection().exploration().candidates());
        assertThat(folder.resolve("out").resolve(browser.texts("code").get(0).split(" ", -1)[2]))
                .isNotEmptyFile();
    }

    @Test
    void aUsersTableShowsWhichColumnMatters() throws IOException {
        show(table(row -> 3.0 * (row % 17)));

        assertThat(browser.texts("h2")).contains("On the test data").doesNotContain("SOH over life");
        assertThat(browser.texts("#section-4 .label")).containsExactly(MARKUP, "noise");
        assertThat(browser.texts(".warning")).isEmpty();
    }

    @Test
    void aModelThatDoesNotBeatItsBaselineIsCalledOut() throws IOException {
        show(table(row -> 1 + 1e-3 * Math.sin(row * row)).replace("linear: {}", "gbt: {trees: [200], depth: [8]}"));

        assertThat(browser.texts(".warning"))
                .singleElement()
                .asString()
                .contains("loses to a trivial baseline: a constant");
    }

    private String table(IntToDoubleFunction label) throws IOException {
        String rows = IntStream.range(0, 600)
                .mapToObj(row ->
                        row / 20 + "," + row % 17 + "," + row * 7919 % 601 + "," + label.applyAsDouble(row) + "\n")
                .collect(Collectors.joining());
        Files.writeString(folder.resolve("table.csv"), "cell," + MARKUP + ",noise,label\n" + rows);
        return "{format: 1, table: {file: table.csv, label: label, group: cell}, explore: {linear: {}}}";
    }

    /** Runs a study and opens its report, which must load nothing, log nothing, run no name and fit a phone. */
    private StudyOutcome show(String study) throws IOException {
        Path file = Files.writeString(folder.resolve("study.yaml"), study);
        StudyOutcome outcome = new Pipeline(
                        StudyFile.read(file, List.of(), null),
                        folder.resolve("out"),
                        false,
                        new Workers(1, Progress.SILENT))
                .run();
        browser.open(outcome.results().report(), PHONE_PX);

        assertThat(browser.console()).isEmpty();
        assertThat(browser.requests())
                .containsExactly(outcome.results().report().toUri().toString());
        assertThat(browser.evaluate("'ran' in window").asBoolean()).isFalse();
        assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
                .isLessThanOrEqualTo(PHONE_PX);
        return outcome;
    }
}

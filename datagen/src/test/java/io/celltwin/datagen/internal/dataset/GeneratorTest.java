package io.celltwin.datagen.internal.dataset;

import static io.celltwin.datagen.internal.Studies.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.support.InputException;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.FolderLock;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratorTest {
    private static final String TRACES = "outputs={traces: parquet, trace_period: 1 min, events: true}";
    private static final String FAILING = "{kind: steps, steps: [Discharge at 5000 W for 1 h]}";
    private static final Generator.Options KEEP = new Generator.Options(false, null);
    private static final Generator.Options OVERWRITE = new Generator.Options(true, null);

    @TempDir
    private Path folder;

    @TempDir
    private Path reference;

    private final List<String> warnings = new ArrayList<>();
    private final Workers workers = new Workers(1, new Progress() {
        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    });

    @Test
    void threadsChangeNoByte() throws IOException {
        Generator.generate(spec(TRACES, "estimator=ukf"), folder, KEEP, new Workers(3, Progress.SILENT));
        assertSameAsFresh(spec(TRACES, "estimator=ukf"));
        assertThat(checksums(folder))
                .containsKeys(
                        "manifest.json",
                        "README.md",
                        "runs.csv",
                        "windows.parquet",
                        "events.parquet",
                        "traces/run-000005.bdf.parquet")
                .hasSize(11);
    }

    @Test
    void aJobThatRanOutOfDiskResumesWithTheRunsThatItLacks() throws IOException {
        interruptAfter(3, spec(TRACES));
        assertThat(folder.resolve("windows.parquet")).doesNotExist();
        assertThatThrownBy(() -> Dataset.open(folder)).hasMessageContaining("no finished dataset");
        assertThat(generate(spec(TRACES)).simulatedRuns()).isBetween(1, 3);
        assertSameAsFresh(spec(TRACES));
    }

    @Test
    void aPartCutShortOrCorruptedIsMadeAgain() throws IOException {
        interruptAfter(3, spec());
        DatasetLayout layout = new DatasetLayout(folder);
        Files.write(layout.part(0), Arrays.copyOf(Files.readAllBytes(layout.part(0)), 300));
        byte[] flipped = Files.readAllBytes(layout.part(1));
        flipped[20] ^= 1;
        Files.write(layout.part(1), flipped);
        Files.writeString(layout.parts().resolve(".run-000004.part.1f.unfinished"), "half");
        generate(spec());
        assertSameAsFresh(spec());
    }

    @Test
    void moreSobolRunsAddOnlyTheNewOnes() throws IOException {
        generate(spec(TRACES, "estimator=ukf"));
        DatasetSpec larger = spec(TRACES, "estimator=ukf", "design.runs=10");
        assertThat(generate(larger).simulatedRuns()).isEqualTo(4);
        assertSameAsFresh(larger);
    }

    @Test
    void keysAreComparedByWhatTheyMean() {
        Generation first = generate(spec());
        Generation second = generate(spec("task={window: 60 min, target: other}", "design.runs=6.0", "seed=1"));
        assertThat(second.simulatedRuns()).isZero();
        assertThat(second.fingerprint()).isEqualTo(first.fingerprint());
        assertThat(second.windows()).isEqualTo(60);
    }

    @Test
    void otherKeysAreNamedAndReplaceTheDatasetOnlyOnRequest() throws IOException {
        generate(spec(TRACES));
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Map<String, String> before = checksums(folder);
        DatasetSpec other = spec("seed=2", "design.runs=4");
        assertThatThrownBy(() -> generate(other))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "seed was 1 and is now 2", "design.runs was 6", "parquet and is now not set", "--overwrite");
        assertThat(checksums(folder)).isEqualTo(before);
        Generator.generate(other, folder, OVERWRITE, workers);
        Files.delete(folder.resolve("notes.txt"));
        assertSameAsFresh(other);
    }

    @Test
    void anUnfinishedJobIsNotResumedWithOtherKeys() {
        interruptAfter(2, spec());
        assertThatThrownBy(() -> generate(spec("sensors.period=4 s")))
                .hasMessageContaining("sensors.period was 2 s and is now 4 s");
    }

    @Test
    void aLatinHypercubeCannotGrow() {
        generate(spec("design.method=latin-hypercube"));
        assertThatThrownBy(() -> generate(spec("design.method=latin-hypercube", "design.runs=8")))
                .hasMessageContaining("design.runs was 6 and is now 8");
    }

    @Test
    void aFileOfUnknownOriginIsLeftAlone() throws IOException {
        Files.writeString(folder.resolve("README.md"), "mine");
        assertThatThrownBy(() -> generate(spec())).hasMessageContaining("README.md: this file would be replaced");
        assertThatThrownBy(() -> Generator.generate(spec(), folder, OVERWRITE, workers))
                .hasMessageContaining("README.md: this file would be replaced");
        assertThat(folder.resolve("README.md")).hasContent("mine");
    }

    @Test
    void aLostTraceIsMadeAgainAndAChangedTableIsRefused() throws IOException {
        generate(spec(TRACES));
        Files.delete(folder.resolve("traces/run-000002.bdf.parquet"));
        assertThat(generate(spec(TRACES)).simulatedRuns()).isEqualTo(1);
        assertSameAsFresh(spec(TRACES));
        Files.writeString(folder.resolve("runs.csv"), "edited");
        assertThatThrownBy(() -> Dataset.open(folder)).hasMessageContaining("checksum");
        assertThatThrownBy(() -> generate(spec(TRACES))).hasMessageContaining("runs.csv: it has been changed");
    }

    @Test
    void aSecondWriterIsTurnedAway() {
        assertThatThrownBy(() -> FolderLock.holding(folder, () -> generate(spec())))
                .hasMessageContaining("another process is writing");
        assertThat(generate(spec()).simulatedRuns()).isEqualTo(6);
    }

    @Test
    void aFailingRunIsReportedAndTheRestAreKept() {
        Generation generation = generate(spec("design.profiles.1=" + FAILING));
        assertThat(generation.failedRuns()).isEqualTo(3);
        assertThat(warnings).anyMatch(warning -> warning.startsWith("Run 1 failed"));
        assertThat(Table.read(folder.resolve("runs.csv")).texts("end").get(1)).isEqualTo("failed");
        assertThat(Dataset.open(folder).runs().stream().map(run -> run.plan().index()))
                .containsExactly(0, 2, 4);
    }

    @Test
    void aDesignWhoseRunsAllFailIsAMistake() {
        assertThatThrownBy(() -> generate(spec("design.profiles=" + FAILING)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("every run failed");
        assertThat(generate(spec()).simulatedRuns()).isEqualTo(6);
    }

    @Test
    void theManifestAloneMakesTheDatasetAgain(@TempDir Path inputs) throws IOException {
        Path load = Files.writeString(
                inputs.resolve("my load.csv"), "Test Time / s,Power / W\n0,-4\n600,-4\n601,4\n1201,4\n");
        generate(spec("design.profiles.1={kind: file, file: '" + load + "'}", "design.cell={r0_ohm: [0.03, 0.05]}"));
        Files.delete(load);
        assertThat(folder.resolve("manifest.json")).content().doesNotContain(inputs.toString());
        assertSameAsFresh(DatasetSpec.ofRecipe(Json.read(folder.resolve("manifest.json")), "manifest.json"));
    }

    @Test
    void onlyATrackerOrARequestBringsEvents() {
        assertThat(spec("outputs.events=false").fingerprint()).isEqualTo(spec().fingerprint());
        assertThat(spec("task.target=tracker").fingerprint())
                .isEqualTo(spec("outputs.events=true").fingerprint())
                .isNotEqualTo(spec().fingerprint());

        generate(spec("task.target=tracker"));
        assertThat(folder.resolve("events.parquet")).exists();
        Generator.generate(spec(), folder, OVERWRITE, workers);
        assertThat(folder.resolve("events.parquet")).doesNotExist();
    }

    @Test
    void aUsersOwnTableOfEventsIsNeitherRemovedNorReplaced() throws IOException {
        generate(spec());
        Path own = Files.writeString(folder.resolve("events.parquet"), "mine");

        Generator.generate(spec("seed=2"), folder, OVERWRITE, workers);
        assertThatThrownBy(() -> Generator.generate(spec("outputs.events=true"), folder, OVERWRITE, workers))
                .hasMessageContaining("not one that celltwin wrote");
        assertThat(own).hasContent("mine");
        assertThat(folder.resolve("manifest.json")).exists();
    }

    private Generation generate(DatasetSpec spec) {
        return Generator.generate(spec, folder, KEEP, workers);
    }

    private void interruptAfter(int runs, DatasetSpec spec) {
        Progress failing = new Progress() {
            private long ticks;

            @Override
            public Task start(String what, long total) {
                return units -> {
                    ticks += units;
                    if (ticks > runs * RunWriter.TICKS) {
                        throw new UncheckedIOException(new IOException("No space left on device"));
                    }
                };
            }
        };
        assertThatThrownBy(() -> Generator.generate(spec, folder, KEEP, new Workers(1, failing)))
                .isInstanceOf(UncheckedIOException.class);
    }

    private void assertSameAsFresh(DatasetSpec spec) throws IOException {
        Generator.generate(spec, reference, KEEP, workers);
        assertThat(checksums(folder)).isEqualTo(checksums(reference));
    }

    private static Map<String, String> checksums(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile)
                    .collect(Collectors.toMap(file -> root.relativize(file).toString(), Checksums::of));
        }
    }
}

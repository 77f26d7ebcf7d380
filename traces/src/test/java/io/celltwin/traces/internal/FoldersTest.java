package io.celltwin.traces.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.celltwin.traces.internal.catalog.Traces;
import io.celltwin.traces.internal.convert.Conversion;
import io.celltwin.traces.internal.table.Table;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    @TempDir
    Path folder;

    @Test
    void selectingMatchesWholeWordsInNaturalOrder() {
        save("10degC/run_10.csv", "10degC/run_2.csv", "10degC/run_1.csv", "-10degC/run_1.csv");
        assertThat(names("10degc")).containsExactly("10degC/run_1", "10degC/run_2", "10degC/run_10");
        assertThat(names("-10degC")).containsExactly("-10degC/run_1");
        assertThat(names("10degC/run_1")).containsExactly("10degC/run_1");
        assertThat(names("10degC/run_1*")).containsExactly("10degC/run_1", "10degC/run_10");
        assertThatThrownBy(() -> names("run_3")).hasMessageContainingAll("'run_3'", "10degC/run_2");
    }

    @Test
    void recordsInsideAFileCanBeSelected() {
        Fixtures.save(folder, "cell.mat", Fixtures.resource("nested.mat"));
        assertThat(names("runs(2)")).containsExactly("cell/lab.runs(2)");
        assertThat(Fixtures.read(folder).ocvTables().get(0).ocvV()).containsExactly(3.0, 3.7, 4.2);
    }

    @Test
    void whatIsNotATimeSeriesIsPassedOverWithAWord() {
        save("cell.csv", "README.md", ".hidden/cell.csv");
        Fixtures.save(folder, "notes.txt", "Ask about the chamber".getBytes(UTF_8));
        assertThat(names()).containsExactly("cell");
        assertThat(Fixtures.read(folder).warnings()).singleElement().asString().contains("notes.txt");
    }

    @Test
    void theFilesOfOneCellAreConvertedEndToEnd(@TempDir Path out) {
        save("Lab__A__20240101_001.bdf.csv", "Lab__A__20240102_002.bdf.csv", "Lab__B__20240101_001.bdf.csv");
        Path target = out.resolve("A.csv");
        assertThatThrownBy(() -> Conversion.run(folder, ReadOptions.DEFAULT, target))
                .hasMessageContaining("--select");
        assertThat(out).isEmptyDirectory();
        Conversion.run(folder, ReadOptions.DEFAULT.selecting(List.of("Lab__A")), target);
        assertThat(Table.read(target).numbers(Labels.TIME))
                .hasSize(120)
                .isSorted()
                .endsWith(2 * 1770);
    }

    private void save(String... names) {
        for (String name : names) {
            Fixtures.save(folder, name, Fixtures.clean().getBytes(UTF_8));
        }
    }

    private List<String> names(String... select) {
        return Traces.read(folder, ReadOptions.DEFAULT.selecting(List.of(select))).stream()
                .flatMap(log -> log.records().stream())
                .map(Trace::name)
                .toList();
    }
}

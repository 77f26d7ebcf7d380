package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.support.internal.Json;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.testing.internal.Program;
import io.celltwin.traces.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables with the faults that spreadsheets and data frames leave in them. The label is linear in the features. */
class TableStudyTest {
    @TempDir
    Path folder;

    private static List<String> lines(double featureOffset, double labelOffset) {
        List<String> lines = new ArrayList<>(List.of("cell,a,b,y"));
        for (int row = 0; row < 100; row++) {
            // Every cell spans both ranges, because a model holds its inputs within those of training.
            double a = 3.3 * (row % 10);
            double b = (3 * row + row / 10) % 10 / 9.0;
            lines.add("c" + row / 10 + "," + (featureOffset + a) + "," + b + "," + (labelOffset + a / 30 - b));
        }
        return lines;
    }

    private Cli run(List<String> lines) throws IOException {
        Files.write(folder.resolve("t.csv"), lines);
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                format: 1
                table: {file: t.csv, label: y, group: cell}
                explore:
                  linear:
                export: {target: host}
                """);
        return Cli.run("run", study, "--out", folder.resolve("out"));
    }

    private Table predict(Object... options) {
        List<Object> arguments =
                new ArrayList<>(List.of("predict", model(), folder.resolve("t.csv"), "--out", folder.resolve("p.csv")));
        arguments.addAll(List.of(options));
        Cli.json(arguments.toArray());
        return Table.read(folder.resolve("p.csv"));
    }

    private Path model() {
        return folder.resolve("out/models/best.json");
    }

    @ParameterizedTest
    @CsvSource({"1.7e9, 0", "-1.7e12, 1.7e9"})
    void aLargeOffsetCostsNoAccuracy(double featureOffset, double labelOffset) throws IOException {
        run(lines(featureOffset, labelOffset));
        double[] truth = Table.read(folder.resolve("t.csv")).numbers("y");

        assertThat(predict().numbers("Estimate")).containsExactly(truth, within(1e-3));
        Table integer = predict("--integer");
        assertThat(integer.numbers("Estimate")).containsExactly(truth, within(1e-3));
        Prerequisites.tools("cc", "make", "sh");
        Program.run(folder.resolve("out/firmware"), "make", "replay");
        assertThat(Program.run(folder, "sh", "-c", "out/firmware/replay < t.csv")
                        .lines())
                .containsExactlyElementsOf(integer.texts("Raw Output / 1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7 | c0,#DIV/0!,0.5,0 | t.csv:8: '#DIV/0!' under 'a'
            1 | c0,1O,0.5,0      | t.csv:2: '1O' under 'a'
            7 | ,10,0.5,0        | t.csv:8: 'cell' has no value
            0 | cell,a,a,y       | t.csv:1: columns 2 and 3
            """)
    void aFaultIsRefusedWithItsLine(int index, String line, String message) throws IOException {
        List<String> lines = lines(0, 0);
        lines.set(index, line);

        assertThat(run(lines).err()).contains(message);
        assertThat(model()).doesNotExist();
    }

    @Test
    void rowNumbersAndTextAreLeftOutAloudAndAnOutlierIsNamed() throws IOException {
        List<String> lines = lines(0, 0);
        lines.set(1, "c0,1e9,0.5,0");
        for (int i = 0; i < lines.size(); i++) {
            lines.set(i, (i == 0 ? ",note," : i + ",fine,") + lines.get(i));
        }

        assertThat(run(lines).err()).contains("one without a name, 'note'", "t.csv:2: this value of 'a'");
        assertThat(Json.read(model()).get("input").findValuesAsText("name")).containsExactly("a", "b");
        assertThat(Json.read(model()).get("input").toString()).doesNotContain("offset");
    }
}

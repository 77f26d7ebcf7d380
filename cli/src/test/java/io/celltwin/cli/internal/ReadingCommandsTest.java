package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.traces.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingCommandsTest {
    @TempDir
    Path folder;

    private Path file;

    /** Half an hour at 2 A, from a logger for which discharge is positive. */
    @BeforeEach
    void writeALog() throws IOException {
        file = Files.writeString(
                folder.resolve("log.csv"), "Time (min);Current (mA);Voltage (V)\n0;0;4,1\n0;2000;4,0\n30;2000;3,7\n");
    }

    @Test
    void inspectGivesTheTotalsAsJson() {
        JsonNode json = Cli.json("inspect", file);
        assertThat(json.get("format").asText()).isEqualTo("table");
        assertThat(json.get("rows").asInt()).isEqualTo(3);
        assertThat(json.get("duration_s").asDouble()).isEqualTo(1800);
        assertThat(json.get("min_voltage_V").asDouble()).isEqualTo(3.7);
        assertThat(json.get("max_voltage_V").asDouble()).isEqualTo(4.1);
        assertThat(json.get("charge_Ah").asDouble()).isZero();
        assertThat(json.get("discharge_Ah").asDouble()).isEqualTo(1);
        assertThat(json.get("has_temperature").asBoolean(true)).isFalse();
        assertThat(json.get("warnings")).hasSize(1);
    }

    @Test
    void inspectShowsAPersonTheColumnsCyclesAndWarnings() {
        assertThat(Cli.run("inspect", file).out())
                .containsSubsequence("a plain table", "Current (mA)", "positive in discharge", "Cycles (1)", "--sign");
    }

    @Test
    void theOptionsReachTheReader() {
        JsonNode json =
                Cli.json("inspect", file, "--sign", "charge-positive", "--unit", "time=h", "--column", "voltage=none");
        assertThat(json.get("charge_Ah").asDouble()).isEqualTo(60);
        assertThat(json.get("min_voltage_V").isNull()).isTrue();
        assertThat(Cli.refusal("inspect", file, "--dates", "dmy")).contains("day-first");
    }

    @Test
    void convertWritesThePreferredLabelsAndWarnsOnStandardError() {
        Path out = folder.resolve("cell.bdf.csv");
        assertThat(Cli.run("convert", file, "--out", out).err()).contains("turned round");
        assertThat(out)
                .hasContent("Test Time / s,Current / A,Voltage / V\n0.0,0.0,4.1\n0.0,-2.0,4.0\n1800.0,-2.0,3.7\n");
    }

    @Test
    void convertSamplesAtAPeriodAlongStraightLines() {
        Path out = folder.resolve("even.csv");
        Cli.json("convert", file, "--period", 600, "--out", out);

        Table table = Table.read(out);
        assertThat(table.numbers("Test Time / s")).containsExactly(0, 600, 1200, 1800);
        assertThat(table.numbers("Voltage / V")).containsExactly(new double[] {4, 3.9, 3.8, 3.7}, within(1e-12));
        assertThat(Cli.refusal("convert", file, "--period", 0, "--out", out)).contains("--period", "above 0");
    }

    @Test
    void convertNeverReplacesItsInput() {
        assertThat(Cli.refusal("convert", file, "--out", file)).contains("the file being read");
        assertThat(Cli.refusal("convert", file, "--out", folder.resolve("cell.xlsx")))
                .contains(".parquet");
    }
}

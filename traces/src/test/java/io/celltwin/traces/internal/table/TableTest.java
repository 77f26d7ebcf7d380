package io.celltwin.traces.internal.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "condition,temperature_degC,capacity_Ah\nhot,45,4.85\n007,0,\n",
                "Check-ups\nCells;3\n\nCondition;Temperature (°C);Capacity (mAh)\nhot;45;4850,0\n;;\n007;0;n/a\n",
                "CONDITION\tTemperature\tCapacity\n\tK\tAh\nhot\t318.15\t4.85\n007\t273.15\t\nMean\t295\t4.85\n",
                "condition,temperature_degC,capacity_Ah\n-,degC,Ah\nhot,45 °C,4850 mAh\n007,0,NaN"
            })
    void aTypedTableIsFoundByItsNamesInTheUnitsAskedFor(String text) throws IOException {
        Table table = Table.read(Files.writeString(folder.resolve("table"), text, UTF_16));
        assertThat(table.texts("condition")).containsExactly("hot", "007");
        assertThat(table.numbers("temperature_degC")).containsExactly(new double[] {45, 0}, within(1e-9));
        assertThat(table.numbers("capacity_Ah")).containsExactly(4.85, Double.NaN);
    }

    @Test
    void aWordAmongNumbersIsRefusedWithItsLine() throws IOException {
        Table table = Table.read(Files.writeString(folder.resolve("t.csv"), "Title\n\na,b\n1,2\n3,four\n"));
        assertThat(table.titles()).containsExactly("Title");
        assertThatThrownBy(() -> table.numbers("b")).hasMessageContaining("t.csv:5: 'four' under 'b'");
        assertThatThrownBy(() -> table.numbers("c")).hasMessageContaining("a, b");
    }

    @Test
    void aRepeatedHeadingIsRefusedUnlessItsColumnsAgree() throws IOException {
        Table table = Table.read(Files.writeString(folder.resolve("t.csv"), "a,b,a,b\n1,2,1,3\n4,5,4,6\n"));
        assertThat(table.numbers("a")).containsExactly(1, 4);
        assertThatThrownBy(() -> table.numbers("b")).hasMessageContaining("t.csv:1: columns 2 and 4");
    }

    @Test
    void aRowWithAValueTooManyIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "a,b\n1.5,2\n1,5,2\n2.5,3\n3.5,4\n");
        assertThatThrownBy(() -> Table.read(file)).hasMessageContaining("t.csv:3: this row has more values");
    }

    @Test
    void anOptionalColumnInAnUnknownUnitIsNotPassedOver() throws IOException {
        Table table = Table.read(Files.writeString(folder.resolve("t.csv"), "a,Resistance (kOhm)\n1,2\n"));
        assertThatThrownBy(() -> table.has("resistance_ohm")).hasMessageContaining("not one of resistance");
    }

    @Test
    void namesMatchInEitherUnicodeForm() throws IOException {
        Table table = Table.read(Files.writeString(folder.resolve("t.csv"), "dure\u0301e,x\ne\u0301,1\n\u00e9,2\n"));
        assertThat(table.texts("dur\u00e9e")).containsExactly("\u00e9", "\u00e9");
    }

    @Test
    void withoutAHeaderColumnsGoByNumber() throws IOException {
        Table table = Table.read(Files.writeString(folder.resolve("t.csv"), "# A comment\n0,1.5\n1,2.5\n"));
        assertThat(table.numbers("2")).containsExactly(1.5, 2.5);
    }

    @Test
    void oneColumnMayHaveDecimalCommas() throws IOException {
        Table table = Table.read(Files.writeString(folder.resolve("t.csv"), "speed\n1,5\n2,25\n0\n"));
        assertThat(table.numbers("speed")).containsExactly(1.5, 2.25, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.csv", "t.parquet"})
    void everyTypeComesBackAcrossBlocks(String name) {
        int rows = 70_000;
        int[] runs = IntStream.range(0, rows).toArray();
        long[] large = IntStream.range(0, rows)
                .mapToLong(row -> -(1L << 40) * (row % 999))
                .toArray();
        double[] quarters =
                IntStream.range(0, rows).mapToDouble(row -> row / 4.0).toArray();
        double[] doubles = new Random(1).doubles(rows).toArray();
        String[] texts =
                IntStream.range(0, rows).mapToObj(row -> "é, \"x\"\n" + row).toArray(String[]::new);
        List<Column> columns = List.of(
                Column.int32("a"), Column.int64("b"), Column.float32("c"), Column.float64("d"), Column.text("e"));
        try (TableWriter out = TableWriter.create(folder.resolve(name), columns)) {
            for (int row = 0; row < rows; row++) {
                out.add(runs[row])
                        .add(large[row])
                        .add(quarters[row])
                        .add(doubles[row])
                        .add(texts[row])
                        .endRow();
            }
            out.add(-1).add(-2).add(Double.NaN).add(1e-300).add("").endRow();
            out.commit();
        }
        Table table = Table.read(folder.resolve(name));
        assertThat(table.numbers("a")).hasSize(rows + 1).endsWith(rows - 1, -1);
        assertThat(table.numbers("b")).endsWith((double) large[rows - 1], -2);
        assertThat(table.numbers("c")).startsWith(quarters).endsWith(Double.NaN);
        assertThat(table.numbers("d")).startsWith(doubles).endsWith(1e-300);
        assertThat(table.texts("e")).startsWith(texts).endsWith("");
    }

    @Test
    void textThatASpreadsheetWouldRunIsWrittenAsText() {
        try (TableWriter out = TableWriter.create(folder.resolve("t.csv"), List.of(Column.text("name")))) {
            out.add("=1+1").endRow();
            out.add("-10degC").endRow();
            out.commit();
        }
        assertThat(folder.resolve("t.csv")).hasContent("name\n'=1+1\n-10degC\n");
    }

    @Test
    void anUnfinishedTableLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("t.parquet"), "old");
        try (TableWriter out = TableWriter.create(file, List.of(Column.float64("a")))) {
            out.add(1).endRow();
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @Property(tries = 2000, seed = "4")
    void numbersAreRoundedAsTheJdkRoundsThem(
            @ForAll long digits,
            @ForAll @IntRange(max = 60) int shift,
            @ForAll @IntRange(min = -30, max = 30) int scale) {
        String text = BigDecimal.valueOf(digits >> shift, scale).toString();
        assertThat(DecimalParser.POINT.parse(text)).isEqualTo(Double.parseDouble(text));
        assertThat(DecimalParser.COMMA.parse(text.replace('.', ','))).isEqualTo(Double.parseDouble(text));
    }
}

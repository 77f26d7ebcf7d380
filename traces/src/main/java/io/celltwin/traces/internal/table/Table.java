package io.celltwin.traces.internal.table;

import io.celltwin.support.InputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A whole table in memory, from delimited text, a workbook or Parquet, as a person saved it. Names match in any letter
 * case and with any punctuation, so that "Capacity (Ah)" is found as "capacity_Ah".
 */
public final class Table {
    private static final Set<String> MISSING = Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--");

    private final String place;
    private final List<String> titles;
    private final List<String> names;
    private final double[][] numbers;
    private final List<Map<Integer, String>> words = new ArrayList<>();
    private long[] lines = new long[256];
    private int rows;

    private Table(String place, List<String> titles, List<String> names) {
        this.place = place;
        this.titles = titles;
        this.names = names;
        this.numbers = new double[names.size()][lines.length];
        names.forEach(name -> words.add(new HashMap<>()));
    }

    public static Table read(Path file) {
        try (Rows rows = Source.rows(file)) {
            if (!rows.next()) {
                throw new InputException(file.toString(), "the file is empty", "Export it again.");
            }
            Table table = new Table(file.toString(), List.of(), rows.texts());
            while (rows.next()) {
                table.add(rows);
            }
            return table;
        }
    }

    /** The header's names, each followed by its unit in brackets if a units row gives one. */
    public List<String> columns() {
        return names;
    }

    /** The lines above the header. */
    public List<String> titles() {
        return titles;
    }

    public int rows() {
        return rows;
    }

    public boolean has(String name) {
        return find(name) >= 0;
    }

    /** The file and line of a row, for messages. */
    public String place(int row) {
        return place + ":" + lines[row];
    }

    /** Whether a column holds nothing but numbers and empty cells. */
    public boolean isNumeric(String name) {
        return words.get(require(name)).values().stream().allMatch(Table::isMissing);
    }

    /** A column's numbers, with NaN for empty cells. Anything else in it is refused. */
    public double[] numbers(String name) {
        int column = require(name);
        for (int row = 0; row < rows; row++) {
            if (Double.isNaN(numbers[column][row]) && !isMissing(text(column, row))) {
                throw new InputException(
                        place(row),
                        "'" + text(column, row) + "' under '" + names.get(column) + "' is not a number",
                        "Correct it, or leave the cell empty.");
            }
        }
        return Arrays.copyOf(numbers[column], rows);
    }

    public List<String> texts(String name) {
        int column = require(name);
        return IntStream.range(0, rows).mapToObj(row -> text(column, row)).toList();
    }

    private String text(int column, int row) {
        double number = numbers[column][row];
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : words.get(column).getOrDefault(row, "");
    }

    private static boolean isMissing(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    private void add(Rows source) {
        if (rows == lines.length) {
            lines = Arrays.copyOf(lines, 2 * rows);
            Arrays.setAll(numbers, column -> Arrays.copyOf(numbers[column], 2 * rows));
        }
        boolean filled = false;
        for (int column = 0; column < numbers.length; column++) {
            numbers[column][rows] = source.number(column);
            if (!Double.isNaN(numbers[column][rows])) {
                filled = true;
            } else if (!source.text(column).isEmpty()) {
                words.get(column).put(rows, source.text(column));
                filled = true;
            }
        }
        if (filled) {
            lines[rows++] = source.line();
        }
    }

    private int require(String name) {
        int column = find(name);
        if (column < 0) {
            throw new InputException(
                    place,
                    "it has no column '" + name + "'",
                    "Add one, or rename one of: " + String.join(", ", names) + ".");
        }
        return column;
    }

    private int find(String name) {
        int exact = names.indexOf(name);
        return exact >= 0 ? exact : names.stream().map(Table::key).toList().indexOf(key(name));
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replace("\u00B0", "deg").replaceAll("[^\\p{L}\\p{N}]", "");
    }
}

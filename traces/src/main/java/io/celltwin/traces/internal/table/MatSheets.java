package io.celltwin.traces.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Sees tables in a MAT file: each struct whose fields are vectors of one length, each array of structs of scalars, and each tall matrix. */
public final class MatSheets implements FileReader.Contents {
    private static final int MAX_MATRIX_COLUMNS = 64;

    private final String place;
    private final List<Sheet> sheets = new ArrayList<>();

    private final MatValue.Struct variables;

    private MatSheets(String place, MatValue.Struct variables) {
        this.place = place;
        this.variables = variables;
        search("", variables);
    }

    static MatSheets open(String place, Path file) throws IOException {
        return new MatSheets(place, MatReader.read(place, file));
    }

    public MatValue.Struct variables() {
        return variables;
    }

    /** Each is named as MATLAB would reach it, such as "test.runs(3)". */
    @Override
    public List<Sheet> sheets() {
        return sheets;
    }

    /** The vectors of the length that most of a struct's have, if at least two do. */
    public static Optional<Sheet> table(String file, String name, MatValue.Struct struct) {
        Map<Integer, Long> counts = struct.fields().values().stream()
                .map(MatSheets::length)
                .filter(length -> length > 1)
                .collect(Collectors.groupingBy(length -> length, Collectors.counting()));
        return counts.keySet().stream()
                .filter(length -> counts.getOrDefault(length, 0L) > 1)
                .max(Comparator.<Integer, Long>comparing(counts::get).thenComparing(Comparator.naturalOrder()))
                .map(length -> {
                    Map<String, MatValue> columns = new LinkedHashMap<>(struct.fields());
                    columns.values().removeIf(value -> length(value) != length);
                    return sheet(file, name, List.copyOf(columns.keySet()), List.copyOf(columns.values()));
                });
    }

    private void search(String name, MatValue value) {
        if (value instanceof MatValue.Struct struct) {
            table(place, name, struct).ifPresent(sheets::add);
            struct.fields().forEach((field, inner) -> search(name.isEmpty() ? field : name + "." + field, inner));
        } else if (value instanceof MatValue.Sequence sequence && length(sequence) == 0) {
            transposed(sequence).flatMap(struct -> table(place, name, struct)).ifPresent(sheets::add);
            for (int index = 0; index < sequence.items().size(); index++) {
                search(name + "(" + (index + 1) + ")", sequence.items().get(index));
            }
        } else if (value instanceof MatValue.Numbers matrix) {
            int rows = matrix.rows();
            int width = matrix.values().length / rows;
            if (width > 1 && width < rows && width <= MAX_MATRIX_COLUMNS) {
                List<MatValue> columns = new ArrayList<>();
                for (int from = 0; from < width * rows; from += rows) {
                    columns.add(new MatValue.Numbers(rows, Arrays.copyOfRange(matrix.values(), from, from + rows)));
                }
                sheets.add(sheet(place, name, List.of(), columns));
            }
        }
    }

    /** An array of structs with a sample in each, as table2struct gives, turned into one struct of vectors. */
    private static Optional<MatValue.Struct> transposed(MatValue.Sequence array) {
        List<MatValue> items = array.items();
        if (items.isEmpty()
                || !(items.get(0) instanceof MatValue.Struct first)
                || first.fields().values().stream()
                        .anyMatch(value -> value instanceof MatValue.Numbers && length(value) != 1)) {
            return Optional.empty();
        }
        Map<String, MatValue> columns = new LinkedHashMap<>();
        first.fields().forEach((field, example) -> {
            List<MatValue> cells = items.stream()
                    .map(item -> item instanceof MatValue.Struct row ? row.get(field) : MatValue.NOTHING)
                    .toList();
            columns.put(
                    field,
                    example instanceof MatValue.Text
                            ? new MatValue.Sequence(cells)
                            : new MatValue.Numbers(
                                    cells.size(),
                                    cells.stream().mapToDouble(MatValue::scalar).toArray()));
        });
        return Optional.of(new MatValue.Struct(columns));
    }

    /** The entries of a vector of numbers or of texts, or 0 for anything else. */
    private static int length(MatValue value) {
        if (value instanceof MatValue.Numbers numbers) {
            return numbers.rows() == 1 || numbers.rows() == numbers.values().length ? numbers.values().length : 0;
        }
        return value instanceof MatValue.Sequence sequence
                        && !sequence.items().isEmpty()
                        && sequence.items().get(0) instanceof MatValue.Text
                ? sequence.items().size()
                : 0;
    }

    private static Sheet sheet(String file, String name, List<String> names, List<MatValue> columns) {
        return new Sheet(name, name.isEmpty() ? file : file + "[" + name + "]", () -> new Cursor(names, columns));
    }

    /** Line 1 holds the names, if there are any. */
    private static final class Cursor implements Rows {
        private final List<String> names;
        private final List<MatValue> columns;
        private final int length;
        private int row = -2;

        Cursor(List<String> names, List<MatValue> columns) {
            this.names = names;
            this.columns = columns;
            this.length = length(columns.get(0));
        }

        @Override
        public boolean next() {
            return ++row < length;
        }

        @Override
        public long line() {
            return row + 2L;
        }

        @Override
        public int width() {
            return row < 0 ? names.size() : columns.size();
        }

        @Override
        public String text(int column) {
            if (column >= width()) {
                return "";
            } else if (row < 0) {
                return names.get(column);
            } else if (columns.get(column) instanceof MatValue.Sequence texts) {
                return texts.items().get(row) instanceof MatValue.Text text
                        ? text.text().strip()
                        : "";
            }
            return Double.isNaN(number(column)) ? "" : Double.toString(number(column));
        }

        @Override
        public double number(int column) {
            return row >= 0
                            && column < width()
                            && columns.get(column) instanceof MatValue.Numbers numbers
                            && Double.isFinite(numbers.values()[row])
                    ? numbers.values()[row]
                    : Double.NaN;
        }
    }
}

package io.celltwin.ml.internal.task;

import io.celltwin.datagen.internal.design.Split;
import io.celltwin.datagen.internal.design.Splitter;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.traces.internal.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A user's own table of features and labels, as a task. */
public final class UserTable {
    /** A column's largest training value becomes a count of this many digits, which leaves int32 room for 20 times more. */
    private static final int DIGITS = 8;

    /** A column of this name that holds "train", "validation" and "test" settles the split. */
    private static final String SPLIT_COLUMN = "split";

    private UserTable() {}

    /**
     * Reads the study's {@code table} section.
     *
     * @param shares the study's {@code split} section
     */
    public static RowTask task(Table table, Node section, Node shares, long seed) {
        String label = section.get("label").choice(table.columns());
        double[] labels = numbers(table, label);
        Map<Split, int[]> members = split(table, section, shares, seed);
        int[] training = members.getOrDefault(Split.TRAIN, new int[0]);

        List<String> names = features(table, section, label);
        List<Input.Column> columns = names.stream()
                .map(name -> new Input.Column(name, countSize(numbers(table, name), training)))
                .toList();
        int[][] values = counts(table, columns);
        Map<Split, Rows> rows = new EnumMap<>(Split.class);
        members.forEach((split, indices) -> rows.put(
                split,
                new Rows(
                        names,
                        Arrays.stream(indices).mapToObj(i -> values[i]).toArray(int[][]::new),
                        Arrays.stream(indices).mapToDouble(i -> labels[i]).toArray())));
        return new RowTask(
                Target.COLUMN,
                used -> new Input.Columns(columns.stream()
                        .filter(column -> used.contains(column.name()))
                        .toList()),
                split -> Objects.requireNonNull(rows.get(split)),
                countSize(labels, training),
                1);
    }

    /** Each row's values in these columns, as counts. */
    public static int[][] counts(Table table, List<Input.Column> columns) {
        int[][] counts = new int[table.rows()][columns.size()];
        for (int c = 0; c < columns.size(); c++) {
            double[] values = numbers(table, columns.get(c).name());
            for (int row = 0; row < values.length; row++) {
                counts[row][c] = columns.get(c).count(values[row]);
            }
        }
        return counts;
    }

    /** The listed columns, or else every numeric one that has no other role. */
    private static List<String> features(Table table, Node section, String label) {
        List<String> others = new ArrayList<>(table.columns());
        others.removeAll(List.of(label, section.text("group", label)));
        List<String> features = section.find("features")
                .map(list -> list.items().stream()
                        .map(item -> item.choice(others))
                        .distinct()
                        .toList())
                .orElseGet(() -> others.stream().filter(table::isNumeric).toList());
        if (features.isEmpty()) {
            throw section.error("the table has no numeric column besides the label", "Add the features as columns.");
        }
        return features;
    }

    /** The rows of each split. Rows of one cell or run resemble each other, so a group is never divided. */
    private static Map<Split, int[]> split(Table table, Node section, Node shares, long seed) {
        List<Split> splits;
        if (section.find("group").isPresent()) {
            Map<String, Integer> numbers = new HashMap<>();
            List<Integer> groups = table.texts(section.get("group").choice(table.columns())).stream()
                    .map(group -> numbers.computeIfAbsent(group, unused -> numbers.size()))
                    .toList();
            Split[] dealt = Splitter.read(shares).deal(numbers.size(), seed);
            splits = groups.stream().map(group -> dealt[group]).toList();
        } else if (table.has(SPLIT_COLUMN)) {
            List<String> texts = table.texts(SPLIT_COLUMN);
            splits = IntStream.range(0, texts.size())
                    .mapToObj(row -> Names.parse(Split.class, texts.get(row), table.place(row)))
                    .toList();
        } else {
            throw section.error(
                    "nothing says which rows belong together",
                    "Name the column of cells or runs with 'group', or add a 'split' column of train, validation and test.");
        }
        Map<Split, int[]> members = new EnumMap<>(Split.class);
        for (Split split : Split.values()) {
            int[] rows = IntStream.range(0, splits.size())
                    .filter(row -> splits.get(row) == split)
                    .toArray();
            if (rows.length == 0) {
                throw section.error(
                        "no row is left for " + Names.of(split), "Give at least three groups, and each split a share.");
            }
            members.put(split, rows);
        }
        return members;
    }

    private static double[] numbers(Table table, String name) {
        double[] values = table.numbers(name);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                throw new InputException(
                        table.place(row), "'" + name + "' has no value", "Fill it in, or remove the row.");
            }
        }
        return values;
    }

    /** A power of ten, so that firmware can think in millivolts and the like. */
    private static double countSize(double[] values, int[] rows) {
        double largest = Arrays.stream(rows)
                .mapToDouble(row -> Math.abs(values[row]))
                .max()
                .orElse(0);
        return largest == 0 ? 1 : Double.parseDouble("1e" + ((int) Math.ceil(Math.log10(largest)) - DIGITS));
    }
}

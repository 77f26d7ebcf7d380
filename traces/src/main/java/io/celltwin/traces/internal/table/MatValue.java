package io.celltwin.traces.internal.table;

import java.util.List;
import java.util.Map;

/** What a MAT file holds, as far as measurements need it. */
public sealed interface MatValue {
    /** An empty array, or anything that is left unread: complex and sparse arrays, and MATLAB's objects. */
    MatValue NOTHING = new Sequence(List.of());

    /** The value of a single number, or NaN for anything else. */
    static double scalar(MatValue value) {
        return value instanceof Numbers numbers && numbers.values.length == 1 ? numbers.values[0] : Double.NaN;
    }

    /** A real array of any numeric class, column after column. */
    record Numbers(int rows, double[] values) implements MatValue {}

    /** One row of characters. */
    record Text(String text) implements MatValue {}

    /** A struct, with its fields in their order. */
    record Struct(Map<String, MatValue> fields) implements MatValue {
        public MatValue get(String name) {
            return fields.getOrDefault(name, NOTHING);
        }
    }

    /** A cell array, an array of structs, or the rows of a character matrix. */
    record Sequence(List<MatValue> items) implements MatValue {}
}

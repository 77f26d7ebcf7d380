package io.celltwin.traces.internal.layout;

import io.celltwin.traces.internal.table.Label;
import java.util.List;
import java.util.stream.IntStream;

/** A column of a sheet: its place, from 0, and its name. */
public record Field(int index, Label label) {
    private static final int MAX_SHOWN = 20;
    private static final int MAX_LENGTH_SHOWN = 50;

    public static List<Field> of(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(index -> new Field(index, Label.parse(names.get(index))))
                .toList();
    }

    static String list(List<Field> fields) {
        List<String> shown = fields.stream().limit(MAX_SHOWN).map(Field::quoted).toList();
        return String.join(", ", shown) + (fields.size() > shown.size() ? " and more" : "");
    }

    /** The name in quotes, for messages. */
    public String quoted() {
        String name = label.text().replaceAll("\\p{Cc}", " ");
        return "'" + name.substring(0, Math.min(name.length(), MAX_LENGTH_SHOWN)) + "'";
    }
}

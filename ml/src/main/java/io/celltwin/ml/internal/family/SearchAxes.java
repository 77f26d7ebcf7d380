package io.celltwin.ml.internal.family;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** Reads the axes of a grid, each of which is one value or a list of them. */
public final class SearchAxes {
    private static final int MAX_WIDTH = 1024;

    private SearchAxes() {}

    public static <T> List<T> read(Node section, String key, Function<Node, T> reader, List<T> fallback) {
        return section.find(key)
                .map(node -> node.items().stream().map(reader).distinct().toList())
                .orElse(fallback);
    }

    public static List<Integer> integers(Node section, String key, int max, Integer... fallback) {
        return read(section, key, node -> node.integer(1, max), List.of(fallback));
    }

    static List<Double> numbers(Node section, String key, double min, double max, double fallback) {
        return read(section, key, node -> node.number(Range.of(min, max)), List.of(fallback));
    }

    /** How many combinations the values under these keys make. It is a double because it can pass any integer. */
    public static double combinations(Node section, Collection<String> keys) {
        return keys.stream()
                .mapToDouble(key -> Math.max(1, count(section, key)))
                .reduce(1, (a, b) -> a * b);
    }

    static int count(Node section, String key) {
        return read(section, key, Node::plain, List.of()).size();
    }

    /** The widths of a network's layers; one number stands for a single layer. */
    static List<Integer> widths(Node layers) {
        return layers.items().stream().map(width -> width.integer(1, MAX_WIDTH)).toList();
    }
}

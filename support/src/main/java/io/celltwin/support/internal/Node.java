package io.celltwin.support.internal;

import io.celltwin.support.InputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A value in a YAML file that knows where it stands, so that whoever reads it can refuse it with the file, the line and
 * the key. Scalars stay text until they are asked for as something else, which keeps YAML's guesses ("no", "1e3") out.
 * A key without a value counts as left out, but must still be a valid key.
 */
public final class Node {
    /** Where a value stands. Its paths are relative to {@code folder}. */
    record Place(String source, Path folder, int line, String key) {
        Place child(String name, int childLine) {
            return new Place(
                    source, folder, childLine, key.isEmpty() || name.startsWith("[") ? key + name : key + "." + name);
        }

        @Override
        public String toString() {
            return source + (line > 0 ? ":" + line : "") + (key.isEmpty() ? "" : ": " + key);
        }
    }

    sealed interface Value {}

    record Scalar(String text, boolean quoted) implements Value {}

    record Sequence(List<Node> items) implements Value {}

    record Mapping(Map<String, Node> entries) implements Value {}

    private final Place place;
    private final Value value;

    Node(Place place, Value value) {
        this.place = place;
        this.value = value;
    }

    public String place() {
        return place.toString();
    }

    public InputException error(String cause, String remedy) {
        return new InputException(place(), cause, remedy);
    }

    public boolean isMap() {
        return value instanceof Mapping;
    }

    public boolean isList() {
        return value instanceof Sequence;
    }

    /** The keys that have a value. */
    public Map<String, Node> entries() {
        Map<String, Node> entries = new LinkedHashMap<>(written());
        entries.values().removeIf(Node::isEmpty);
        return Collections.unmodifiableMap(entries);
    }

    private boolean isEmpty() {
        return value instanceof Scalar scalar
                && !scalar.quoted()
                && scalar.text().isEmpty();
    }

    /** All keys, with a value or without. */
    Map<String, Node> written() {
        if (value instanceof Mapping mapping) {
            return mapping.entries();
        }
        throw error("expected keys and values, found " + describe(), "Write it as {key: value}.");
    }

    /** Refuses any other key. Every reader of a map calls this first. */
    public Node allow(String... keys) {
        return allow(List.of(keys));
    }

    public Node allow(Collection<String> keys) {
        written().forEach((key, child) -> {
            if (!keys.contains(key)) {
                throw Choices.unknown(child.place(), "key", key, keys);
            }
        });
        return this;
    }

    public Optional<Node> find(String key) {
        return Optional.ofNullable(written().get(key)).filter(child -> !child.isEmpty());
    }

    /** The section under a key whose mere presence asks for something, as "linear:" does. */
    public Optional<Node> findSection(String key) {
        return written().containsKey(key) ? Optional.of(section(key)) : Optional.empty();
    }

    public Node get(String key) {
        return find(key).orElseThrow(() -> {
            Node empty = written().get(key);
            return empty == null
                    ? error("the key '" + key + "' is missing", "Add it.")
                    : empty.error("this key has no value", "Give it one.");
        });
    }

    /** The map under a key, or an empty one, for a section whose keys all have defaults. */
    public Node section(String key) {
        return find(key).orElseGet(() -> new Node(place.child(key, place.line()), new Mapping(Map.of())));
    }

    /** The items of a list of one or more. A single value counts as a list of one. */
    public List<Node> items() {
        List<Node> items = isList() ? list() : List.of(this);
        if (items.isEmpty()) {
            throw error("the list is empty", "Give at least one value.");
        }
        return items;
    }

    /** The {@link #items()} under a key, or none if it is left out. */
    public List<Node> items(String key) {
        return find(key).map(Node::items).orElse(List.of());
    }

    /** The items of a list, which may be empty. */
    public List<Node> list() {
        if (value instanceof Sequence sequence) {
            return sequence.items();
        }
        throw error("expected a list, found " + describe(), "Write it as [a, b].");
    }

    /** The list under a key, or an empty one. */
    public List<Node> list(String key) {
        return find(key).map(Node::list).orElse(List.of());
    }

    public String text() {
        if (value instanceof Scalar scalar && !isEmpty()) {
            return scalar.text();
        }
        throw error("expected one value, found " + describe(), "Give a single word or number.");
    }

    public String text(String key, String fallback) {
        return find(key).map(Node::text).orElse(fallback);
    }

    public double number(Range range) {
        double number = Numbers.parse(text())
                .orElseThrow(() -> error(
                        describe() + " is not a number",
                        "Write it with a decimal point and no unit. " + range.remedy()));
        return range.check(number, place());
    }

    public double number(String key, Range range, double fallback) {
        return find(key).map(node -> node.number(range)).orElse(fallback);
    }

    public double[] numbers(Range range) {
        return items().stream().mapToDouble(item -> item.number(range)).toArray();
    }

    public int integer(int min, int max) {
        String remedy = "Give a whole number from " + min + " to " + max + ".";
        double number = number(new Range(min, max, remedy));
        if (number != Math.rint(number)) {
            throw error(describe() + " is not a whole number", remedy);
        }
        return (int) number;
    }

    public int integer(String key, int min, int max, int fallback) {
        return find(key).map(node -> node.integer(min, max)).orElse(fallback);
    }

    public double seconds() {
        return Durations.seconds(text(), place());
    }

    public double seconds(String key, double fallback) {
        return find(key).map(Node::seconds).orElse(fallback);
    }

    public boolean flag(String key, boolean fallback) {
        return find(key)
                .map(node -> switch (node.text().toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "on" -> true;
                    case "false", "no", "off" -> false;
                    default -> throw Choices.unknown(node.place(), "value", node.text(), List.of("true", "false"));
                })
                .orElse(fallback);
    }

    public String choice(Collection<String> valid) {
        return Names.find(text(), valid).orElseThrow(() -> Choices.unknown(place(), "value", text(), valid));
    }

    /** The constant whose {@link Names#of name} this is. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        return Names.parse(type, text(), place());
    }

    public String choice(String key, List<String> valid, String fallback) {
        return find(key).map(node -> node.choice(valid)).orElse(fallback);
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        return find(key).map(node -> node.choice(fallback.getDeclaringClass())).orElse(fallback);
    }

    /** A path, relative to the file that this value stands in. */
    public Path path() {
        try {
            return place.folder().resolve(text());
        } catch (InvalidPathException e) {
            throw error(describe() + " is not a path", "Give the name of a file or folder.");
        }
    }

    /** The format number at the top of a stored file, refused if a later release wrote it. */
    public int format(int newest) {
        Node number = find("format")
                .orElseThrow(() -> error("the format number is missing", "Add 'format: " + newest + "'."));
        return Product.checkFormat(number.integer(1, Integer.MAX_VALUE), newest, number.place());
    }

    /** One value that stands where this one does. */
    public Node withText(String text) {
        return new Node(place, new Scalar(text, false));
    }

    /** A copy of this map that lacks a key. */
    public Node without(String key) {
        Map<String, Node> entries = new LinkedHashMap<>(written());
        entries.remove(key);
        return new Node(place, new Mapping(entries));
    }

    /** A copy with the value at a dotted key replaced whole. A number picks an item of a list, from 0. */
    public Node with(String dottedKey, Node replacement) {
        return with(Arrays.asList(dottedKey.split("\\.", -1)), replacement);
    }

    private Node with(List<String> keys, Node replacement) {
        if (keys.isEmpty()) {
            return replacement;
        }
        String key = keys.get(0);
        List<String> rest = keys.subList(1, keys.size());
        if (isList() && key.matches("\\d{1,6}") && Integer.parseInt(key) < list().size()) {
            List<Node> items = new ArrayList<>(list());
            int index = Integer.parseInt(key);
            items.set(index, items.get(index).with(rest, replacement));
            return new Node(place, new Sequence(List.copyOf(items)));
        }
        if (!isMap()) {
            throw replacement.error(place() + " has no part '" + key + "'", "Replace that value whole.");
        }
        Map<String, Node> entries = new LinkedHashMap<>(written());
        Node child = find(key).orElseGet(() -> new Node(replacement.place, new Mapping(Map.of())));
        entries.put(key, child.with(rest, replacement));
        return new Node(place, new Mapping(entries));
    }

    /** The same content as maps, lists, numbers, booleans and strings, for storing or comparing. */
    public Object plain() {
        if (value instanceof Scalar scalar) {
            return scalar.quoted() ? scalar.text() : typed(scalar.text());
        } else if (isList()) {
            return list().stream().map(Node::plain).toList();
        }
        Map<String, Object> map = new LinkedHashMap<>();
        written().forEach((key, child) -> map.put(key, child.isEmpty() ? null : child.plain()));
        return map;
    }

    private static Object typed(String text) {
        if (text.matches("-?(0|[1-9]\\d{0,17})")) {
            return Long.valueOf(text);
        } else if (Numbers.parse(text).isPresent() && !text.matches("0\\d+")) {
            return Double.valueOf(text);
        }
        return text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : text;
    }

    private String describe() {
        if (value instanceof Scalar scalar) {
            return scalar.text().isEmpty() ? "nothing" : "'" + scalar.text() + "'";
        }
        return isList() ? "a list" : "keys and values";
    }
}

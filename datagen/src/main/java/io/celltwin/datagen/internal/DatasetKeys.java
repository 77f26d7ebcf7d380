package io.celltwin.datagen.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Numbers;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The keys that generate a dataset, compared by meaning: order is ignored, 25 is 25.0 and "1 h" is "60 min". */
public final class DatasetKeys {
    private static final int LONGEST_SHOWN = 60;

    /** One key that is not the same in two recipes, with each value as it was written. */
    public record Difference(String key, String before, String after) {
        public boolean isOfCell() {
            return key.startsWith("cell.");
        }
    }

    private final SortedMap<String, JsonNode> values = new TreeMap<>();

    /** Takes a {@link DatasetSpec#recipe}, or a manifest. Input files count through the checksums in their names. */
    public DatasetKeys(JsonNode recipe) {
        flatten("", recipe.path("study"));
        flatten("cell", recipe.path("cell"));
    }

    public String fingerprint() {
        StringBuilder text = new StringBuilder();
        values.forEach((key, value) ->
                text.append(key).append('=').append(meaning(value)).append('\n'));
        return Checksums.of(text.toString());
    }

    public List<Difference> changesTo(DatasetKeys later) {
        return Stream.concat(values.keySet().stream(), later.values.keySet().stream())
                .distinct()
                .filter(key -> !meaningOf(key).equals(later.meaningOf(key)))
                .map(key -> new Difference(key, show(key), later.show(key)))
                .toList();
    }

    private void flatten(String key, JsonNode node) {
        String prefix = key.isEmpty() ? "" : key + ".";
        if (node.isObject()) {
            for (Map.Entry<String, JsonNode> entry : node.properties()) {
                flatten(prefix + entry.getKey(), entry.getValue());
            }
        } else if (node.isArray() && node.valueStream().anyMatch(JsonNode::isContainerNode)) {
            for (int i = 0; i < node.size(); i++) {
                flatten(prefix + i, node.get(i));
            }
        } else {
            values.put(key, node);
        }
    }

    private String meaningOf(String key) {
        JsonNode value = values.get(key);
        return value == null ? "" : meaning(value);
    }

    private String show(String key) {
        JsonNode value = values.get(key);
        if (value == null) {
            return "not set";
        }
        String text = value.isTextual() ? value.asText() : value.toString();
        return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    }

    /** Numbers are in hexadecimal, because releases of Java print decimals differently. */
    private static String meaning(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(DatasetKeys::meaning).toList().toString();
        }
        OptionalDouble number = value.isNumber() ? OptionalDouble.of(value.asDouble()) : Numbers.parse(value.asText());
        if (number.isPresent()) {
            return Double.toHexString(number.getAsDouble());
        }
        OptionalDouble seconds = Durations.parse(value.asText());
        return seconds.isPresent() ? Double.toHexString(seconds.getAsDouble()) + " s" : value.toString();
    }
}

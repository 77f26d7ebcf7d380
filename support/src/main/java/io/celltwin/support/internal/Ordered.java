package io.celltwin.support.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Maps that keep their order, which {@link Map#of} does not, so that files come out the same every time. */
public final class Ordered {
    private Ordered() {}

    /** Keys and values in turn. */
    public static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return Collections.unmodifiableMap(map);
    }

    public static <V> Map<String, V> merge(List<Map<String, V>> maps) {
        Map<String, V> merged = new LinkedHashMap<>();
        maps.forEach(merged::putAll);
        return Collections.unmodifiableMap(merged);
    }

    /** An immutable copy in the same order. */
    public static <V> Map<String, V> copy(Map<String, V> map) {
        return merge(List.of(map));
    }

    /** The same with each value converted. */
    public static <V, W> Map<String, W> mapValues(Map<String, V> map, Function<V, W> convert) {
        Map<String, W> converted = new LinkedHashMap<>();
        map.forEach((key, value) -> converted.put(key, convert.apply(value)));
        return Collections.unmodifiableMap(converted);
    }
}

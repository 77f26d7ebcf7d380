package io.celltwin.support.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds one section of a file in order, leaving out the keys that a reader would not miss. */
public final class OrderedKeys {
    private final Map<String, Object> keys = new LinkedHashMap<>();

    public OrderedKeys put(String key, Object value) {
        keys.put(key, value);
        return this;
    }

    /** Leaves the key out if the value equals its default. */
    public OrderedKeys putUnless(String key, Object value, Object fallback) {
        return value.equals(fallback) ? this : put(key, value);
    }

    /** The same for a number, where -0.0 is 0. */
    public OrderedKeys putUnless(String key, double value, double fallback) {
        return value == fallback ? this : put(key, value);
    }

    public <T> OrderedKeys putIfPresent(String key, @Nullable T part, Function<T, Object> plain) {
        return part == null ? this : put(key, plain.apply(part));
    }

    public Map<String, Object> map() {
        return keys;
    }
}

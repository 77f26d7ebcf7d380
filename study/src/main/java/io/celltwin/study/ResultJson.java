package io.celltwin.study;

import io.celltwin.support.internal.Numbers;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The one mapping from results to JSON, as {@link Notation#json} specifies it. */
final class ResultJson {
    /** The component has no key. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Hidden {}

    /** The component's own keys take its place. If it is empty, those in {@code orNull} are written as null. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Inline {
        String[] orNull() default {};
    }

    /** The component is rounded to this many significant digits. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Digits {
        int value();
    }

    private static final Map<String, String> UNITS =
            Map.of("v", "V", "a", "A", "ah", "Ah", "k", "K", "degc", "degC", "uj", "uJ", "pj", "pJ", "mhz", "MHz");

    private ResultJson() {}

    /** The value as maps, lists and scalars. */
    static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Record result) {
            Map<Object, @Nullable Object> object = new LinkedHashMap<>();
            for (RecordComponent component : result.getClass().getRecordComponents()) {
                if (!component.isAnnotationPresent(Hidden.class)) {
                    put(object, component, read(result, component));
                }
            }
            return object;
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> object = new LinkedHashMap<>();
            map.forEach((key, item) -> object.put(key, plain(item)));
            return object;
        } else if (value instanceof List<?> list) {
            return list.stream().map(ResultJson::plain).toList();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            return null;
        }
        return value instanceof Path ? value.toString() : value;
    }

    private static void put(Map<Object, @Nullable Object> object, RecordComponent component, @Nullable Object value) {
        Inline inline = component.getAnnotation(Inline.class);
        Digits digits = component.getAnnotation(Digits.class);
        if (inline != null) {
            if (plain(value) instanceof Map<?, ?> keys) {
                object.putAll(keys);
            }
            Arrays.stream(inline.orNull()).forEach(key -> object.putIfAbsent(key, null));
        } else if (value != null) {
            object.put(
                    key(component.getName()),
                    plain(digits == null ? value : Numbers.round((Double) value, digits.value())));
        }
    }

    /** The component's value, which is null for an empty optional. */
    private static @Nullable Object read(Record result, RecordComponent component) {
        try {
            Object value = component.getAccessor().invoke(result);
            if (value instanceof OptionalDouble number) {
                return number.isPresent() ? number.getAsDouble() : null;
            }
            if (value instanceof OptionalInt number) {
                return number.isPresent() ? number.getAsInt() : null;
            }
            return value instanceof Optional<?> optional ? optional.orElse(null) : value;
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(result.getClass() + " is not a public record", e);
        }
    }

    /** Snake case, with units in their own spelling: "capacityAh" gives "capacity_Ah". */
    private static String key(String name) {
        return Arrays.stream(name.replace("DegC", "Degc").split("(?=[A-Z])"))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .map(word -> UNITS.getOrDefault(word, word))
                .collect(Collectors.joining("_"));
    }
}

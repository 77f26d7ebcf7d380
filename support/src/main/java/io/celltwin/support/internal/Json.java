package io.celltwin.support.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.support.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** JSON as the product writes it. A record's components become snake-case keys. */
public final class Json {
    /** In a class of its own because it takes a fifth of a second to load, and many commands never need it. */
    private static final class Mapper {
        static final ObjectMapper INSTANCE =
                new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    }

    private Json() {}

    public static ObjectMapper mapper() {
        return Mapper.INSTANCE;
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static JsonNode tree(Object value) {
        return mapper().valueToTree(value);
    }

    /** Indented text that ends in a newline. */
    public static String text(Object value) {
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        try {
            return mapper().writer(printer).writeValueAsString(value) + "\n";
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** A file that a job can do without, or nothing if it is missing or does not parse. */
    public static <T> Optional<T> readIfIntact(Path file, Class<T> type) {
        try {
            return Optional.ofNullable(mapper().readValue(file.toFile(), type));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public static JsonNode read(Path file) {
        try {
            return mapper().readTree(TextFiles.read(file));
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new InputException(file + line, "this is not valid JSON", "Give a JSON file that celltwin wrote.");
        }
    }
}

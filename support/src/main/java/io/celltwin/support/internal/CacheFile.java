package io.celltwin.support.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A value that is kept only to save work. The file's first line is a checksum of the key and of the JSON below it, so a
 * file that is damaged, edited or of another key counts as missing.
 *
 * @param key changes whenever the value would
 */
public record CacheFile<T>(Path file, String key, Class<T> type) {
    public Optional<T> read() {
        try {
            String text = Files.readString(file);
            String json = text.substring(text.indexOf('\n') + 1);
            return text.equals(sealed(json)) ? Optional.of(Json.mapper().readValue(json, type)) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public void write(T value) {
        AtomicFile.write(file, sealed(Json.text(value)));
    }

    /** The kept value, or else the work's. That too goes through JSON, so that the two are exactly the same. */
    public T computeIfAbsent(Supplier<T> work) {
        return read().orElseGet(() -> {
            String json = Json.text(work.get());
            AtomicFile.write(file, sealed(json));
            try {
                return Json.mapper().readValue(json, type);
            } catch (JsonProcessingException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private String sealed(String json) {
        return Checksums.of(key + "\n" + json) + "\n" + json;
    }
}

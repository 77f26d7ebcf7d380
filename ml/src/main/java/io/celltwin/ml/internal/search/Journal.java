package io.celltwin.ml.internal.search;

import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Remembers the finished pieces of a search, one small file each, so that an interrupted search resumes. */
public record Journal(Path folder, String fingerprint) {
    <T> T remember(Object key, Class<T> type, Supplier<T> work) {
        Path file = folder.resolve(Checksums.of(fingerprint + Json.text(key)) + ".json");
        return Json.readIfIntact(file, type).orElseGet(() -> {
            AtomicFile.write(file, Json.text(work.get()));
            // Read back, so that a fresh and a resumed search hold exactly the same values.
            return Json.readIfIntact(file, type).orElseThrow();
        });
    }

    /** Forgets everything, once the search's results are safely written. */
    public void discard() {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot remove " + folder, e);
        }
    }
}

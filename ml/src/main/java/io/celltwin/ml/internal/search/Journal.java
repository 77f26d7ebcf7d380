package io.celltwin.ml.internal.search;

import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.CacheFile;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Json;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;

/** Remembers the finished pieces of a search, one small file each, so that an interrupted search resumes. */
public record Journal(Path folder, String fingerprint) {
    <T> T remember(Object key, Class<T> type, Supplier<T> work) {
        String name = Checksums.of(fingerprint + Json.text(key));
        return new CacheFile<>(folder.resolve(name + ".json"), name, type).computeIfAbsent(work);
    }

    /** Forgets everything, once the search's results are safely written. */
    public void discard() {
        AtomicFile.removeAbandoned(folder);
        File[] entries = folder.toFile().listFiles((parent, name) -> name.matches("[0-9a-f]{64}\\.json"));
        if (entries != null) {
            Arrays.stream(entries).forEach(File::delete);
            folder.toFile().delete();
        }
    }
}

package io.celltwin.mcu.internal.c;

import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Checksums;
import io.celltwin.support.internal.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * The checksums of an export's files, kept beside them. Build systems that take every C file in a folder would otherwise
 * trip over the kernels of the model that was exported there before.
 */
record Inventory(int format, Map<String, String> checksums) {
    private static final int FORMAT = 1;

    static Inventory of(Map<String, String> files) {
        Map<String, String> checksums = new TreeMap<>();
        files.forEach((path, text) -> checksums.put(path, Checksums.of(text)));
        return new Inventory(FORMAT, checksums);
    }

    /** Takes the place of the last export with this prefix, and deletes its other files unless they were edited. */
    void replace(Path folder, String prefix) {
        Path file = folder.resolve("." + prefix + "-files.json");
        Json.readIfIntact(file, Inventory.class)
                .filter(last -> last.format == FORMAT)
                .ifPresent(last -> last.checksums.forEach((path, checksum) -> {
                    if (!checksums.containsKey(path)) {
                        deleteIfUntouched(folder.toAbsolutePath().normalize(), path, checksum);
                    }
                }));
        AtomicFile.write(file, Json.text(this));
    }

    private static void deleteIfUntouched(Path folder, String path, String checksum) {
        Path file = folder.resolve(path).normalize();
        if (file.startsWith(folder)
                && Files.isRegularFile(file)
                && Checksums.of(file).equals(checksum)) {
            try {
                Files.delete(file);
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot remove " + file, e);
            }
        }
    }
}

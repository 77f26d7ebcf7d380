package io.celltwin.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Files that belong together, such as an export, and are replaced all or none. An inventory of their checksums lies
 * beside them. Other files in the folder are left alone.
 *
 * @param name tells this set's inventory from others in the folder
 * @param isGenerated recognises a file that may be replaced although the inventory does not vouch for it
 */
public record FileSet(Path folder, String name, Predicate<Path> isGenerated) {
    private static final int FORMAT = 1;

    /** The checksum of each file, by its path within the folder. */
    record Inventory(int format, Map<String, String> checksums) {}

    public static Map<String, byte[]> utf8(Map<String, String> texts) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        texts.forEach((path, text) -> files.put(path, text.getBytes(UTF_8)));
        return files;
    }

    /** The paths of the set that was last written. There are none if its inventory is missing or damaged. */
    public Set<String> paths() {
        return checksums().keySet();
    }

    /** Whether this file is exactly as the last set had it. */
    public boolean isIntact(String path) {
        return matches(path, checksums());
    }

    /** Refuses if any of these paths holds a file of the user's. */
    public void requireOurs(Collection<String> paths) {
        Map<String, String> last = checksums();
        paths.forEach(path ->
                Outputs.requireOurs(folder.resolve(path), file -> isGenerated.test(file) || matches(path, last)));
    }

    /**
     * Writes the files, and deletes the last set's others unless they were edited.
     *
     * @param obsolete further paths to delete if they are generated files, which no inventory may list
     */
    public void replace(Map<String, byte[]> files, Collection<String> obsolete) {
        FolderLock.holding(folder, () -> {
            requireOurs(files.keySet());
            Map<String, String> last = checksums();
            Map<String, String> checksums = new TreeMap<>();
            files.forEach((path, content) -> checksums.put(path, Checksums.of(content)));
            Map<String, byte[]> incoming = utf8(Map.of(inventory(), Json.text(new Inventory(FORMAT, checksums))));
            incoming.putAll(files);
            List<Path> outgoing = Stream.of(
                            last.keySet().stream().filter(path -> matches(path, last)),
                            obsolete.stream().filter(path -> holds(path) && isGenerated.test(folder.resolve(path))),
                            files.keySet().stream(),
                            Stream.of(inventory()))
                    .flatMap(paths -> paths.map(folder::resolve))
                    .distinct()
                    .toList();
            outgoing.stream()
                    .map(file -> Objects.requireNonNull(file.toAbsolutePath().getParent()))
                    .distinct()
                    .forEach(AtomicFile::removeAbandoned);
            write(incoming, outgoing);
            return files;
        });
    }

    /** Writes every file aside before any takes its name, so that a full disk leaves the last set whole. */
    private void write(Map<String, byte[]> incoming, List<Path> outgoing) {
        Map<Path, AtomicFile> staged = new LinkedHashMap<>();
        try {
            for (Map.Entry<String, byte[]> entry : incoming.entrySet()) {
                AtomicFile file = AtomicFile.create(folder.resolve(entry.getKey()));
                staged.put(folder.resolve(entry.getKey()), file);
                try (OutputStream out = file.stream()) {
                    out.write(entry.getValue());
                }
            }
            swap(outgoing, staged);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + folder, e);
        } finally {
            staged.values().forEach(AtomicFile::discard);
        }
    }

    /** All old files leave before the first new one comes, so that not even a kill mixes the two. A failure rolls back. */
    private void swap(List<Path> outgoing, Map<Path, AtomicFile> staged) throws IOException {
        Map<Path, Path> backups = new LinkedHashMap<>();
        List<Path> committed = new ArrayList<>();
        try {
            for (Path file : outgoing) {
                if (Files.isRegularFile(file)) {
                    backups.put(file, Files.move(file, AtomicFile.aside(file), StandardCopyOption.ATOMIC_MOVE));
                }
            }
            for (Map.Entry<Path, AtomicFile> file : staged.entrySet()) {
                file.getValue().commit();
                committed.add(file.getKey());
            }
        } catch (IOException e) {
            committed.forEach(file -> file.toFile().delete());
            backups.forEach((file, backup) -> backup.toFile().renameTo(file.toFile()));
            throw e;
        }
        backups.values().forEach(backup -> backup.toFile().delete());
    }

    private Map<String, String> checksums() {
        return Json.readIfIntact(folder.resolve(inventory()), Inventory.class)
                .filter(last -> last.format() == FORMAT)
                .map(Inventory::checksums)
                .orElse(Map.of());
    }

    private boolean matches(String path, Map<String, String> checksums) {
        return holds(path) && Checksums.of(folder.resolve(path)).equals(checksums.get(path));
    }

    /** Paths come from files that can be edited, and must not lead out of the folder. */
    private boolean holds(String path) {
        try {
            Path root = folder.toAbsolutePath().normalize();
            return root.resolve(path).normalize().startsWith(root) && Files.isRegularFile(folder.resolve(path));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private String inventory() {
        return "." + name + "-files.json";
    }
}

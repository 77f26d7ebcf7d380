package io.celltwin.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.support.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written aside and takes its name only on {@link #commit}, so that a failure loses nothing. */
public final class AtomicFile implements AutoCloseable {
    /** How the name of an unfinished file ends. It also starts with a dot, so that readers of a folder pass it over. */
    public static final String UNFINISHED = ".unfinished";

    /** The files under way, which Ctrl-C would otherwise leave behind. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> OPEN.forEach(file -> file.toFile().delete())));
    }

    private final Path target;
    private final Path aside;
    private final OutputStream stream;

    private AtomicFile(Path target, Path aside) throws IOException {
        this.target = target;
        this.aside = aside;
        this.stream = new BufferedOutputStream(Files.newOutputStream(aside), 1 << 16);
        OPEN.add(aside);
    }

    /** Starts a file, making its folder if need be. */
    public static AtomicFile create(Path target) {
        if (Files.isDirectory(target)) {
            throw new InputException(target.toString(), "this is a folder", "Name a file to write.");
        }
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path aside = target.toAbsolutePath().resolveSibling("." + target.getFileName() + "." + unique + UNFINISHED);
        try {
            Path folder = aside.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            return new AtomicFile(target, aside);
        } catch (IOException e) {
            throw new InputException(
                    target.toString(), "it cannot be written (" + e.getMessage() + ")", "Choose a writable folder.");
        }
    }

    public static void write(Path target, String text) {
        try (AtomicFile file = create(target)) {
            file.stream().write(text.getBytes(UTF_8));
            file.commit();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + target, e);
        }
    }

    /** Refuses an output that would replace the file that it is made from. */
    public static void checkApart(Path target, Path source) {
        try {
            if (Files.exists(target) && Files.exists(source) && Files.isSameFile(target, source)) {
                throw new InputException(
                        target.toString(), "it would replace the file being read", "Give the output another name.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + source, e);
        }
    }

    public OutputStream stream() {
        return stream;
    }

    public void commit() throws IOException {
        stream.close();
        Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Throws away whatever was not committed. */
    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            OPEN.remove(aside);
            Files.deleteIfExists(aside);
        }
    }
}

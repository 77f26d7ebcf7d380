package io.celltwin.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.support.InputException;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file that is written aside and takes its name only on {@link #commit}, so that a failure loses nothing. */
public final class AtomicFile implements AutoCloseable {
    /** The name of a file under way. It starts with a dot, so that readers of a folder pass it over. */
    private static final Pattern UNFINISHED = Pattern.compile("(?s)\\.(.+)\\.[0-9a-f]{1,16}\\.unfinished");

    /** This process's files under way, by name, which Ctrl-C would otherwise leave behind. */
    private static final Map<String, Path> OPEN = new ConcurrentHashMap<>();

    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> OPEN.values().forEach(file -> file.toFile().delete())));
    }

    private final Path target;
    private final Path aside;
    private final OutputStream stream;

    private AtomicFile(Path target, Path aside) throws IOException {
        this.target = target;
        this.aside = aside;
        FileOutputStream file = new FileOutputStream(aside.toFile());
        this.stream = new BufferedOutputStream(file, 1 << 16);
        OPEN.put(String.valueOf(aside.getFileName()), aside);
        // The lock tells other processes that the writer is alive.
        tryLock(file.getChannel());
    }

    /** Starts a file, making its folder if need be. */
    public static AtomicFile create(Path target) {
        if (Files.isDirectory(target)) {
            throw new InputException(target.toString(), "this is a folder", "Name a file to write.");
        }
        Path aside = aside(target);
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
            throw failure(target, e);
        }
    }

    /** Deletes the unfinished files that killed processes left in a folder. Those of live ones stay. */
    public static void removeAbandoned(Path folder) {
        removeAbandoned(folder, target -> true);
    }

    static void removeAbandoned(Path folder, Predicate<String> targetName) {
        for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
            Matcher unfinished = UNFINISHED.matcher(name);
            if (unfinished.matches()
                    && targetName.test(unfinished.group(1))
                    // Asked first, because on POSIX closing a second channel releases this process's lock.
                    && !OPEN.containsKey(name)
                    && isUnlocked(folder.resolve(name))) {
                folder.resolve(name).toFile().delete();
            }
        }
    }

    /** An unused name beside the target, which marks its file as unfinished. */
    static Path aside(Path target) {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        return target.toAbsolutePath().resolveSibling("." + target.getFileName() + "." + unique + ".unfinished");
    }

    private static boolean isUnlocked(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            return tryLock(channel);
        } catch (IOException e) {
            return false;
        }
    }

    /** Also false on a file system without locks, where files are still written but never taken for abandoned. */
    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException | IllegalStateException e) {
            return false;
        }
    }

    public OutputStream stream() {
        return stream;
    }

    /** What a writer throws when its stream fails. */
    public static UncheckedIOException failure(Path target, IOException cause) {
        return new UncheckedIOException("Cannot write " + target, cause);
    }

    public void commit() throws IOException {
        stream.close();
        Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Throws away whatever was not committed. */
    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException e) {
            throw failure(target, e);
        } finally {
            discard();
        }
    }

    /** The same for a file whose stream is closed. */
    void discard() {
        OPEN.remove(String.valueOf(aside.getFileName()));
        aside.toFile().delete();
    }
}

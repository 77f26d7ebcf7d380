package io.celltwin.support.internal;

import io.celltwin.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Keeps two writers out of one folder. The operating system holds the lock, so a killed process blocks nobody. */
public final class FolderLock {
    /** Asked first, because on POSIX closing a second channel to the file would release this process's lock. */
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    private FolderLock() {}

    /** Does the work with the folder locked. A missing folder is made, and stays unless the work leaves it empty. */
    public static <T> T holding(Path folder, Supplier<T> work) {
        boolean isNew = !Files.exists(folder);
        Path file = lockFile(folder);
        if (!HELD_HERE.add(file)) {
            throw busy(folder);
        }
        try {
            return locked(folder, file, work);
        } catch (NoSuchFileException justReleased) {
            throw busy(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot lock " + folder, e);
        } finally {
            HELD_HERE.remove(file);
            if (isNew) {
                folder.toFile().delete();
            }
        }
    }

    /** The holder deletes the lock file, so a lock counts only if the file that was opened still has that name. */
    private static <T> T locked(Path folder, Path file, Supplier<T> work) throws IOException {
        file.toFile().createNewFile();
        Object opened = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            if (channel.tryLock() == null
                    || !Objects.equals(
                            opened,
                            Files.readAttributes(file, BasicFileAttributes.class)
                                    .fileKey())) {
                throw busy(folder);
            }
            try {
                return work.get();
            } finally {
                file.toFile().delete();
            }
        }
    }

    private static Path lockFile(Path folder) {
        try {
            Path real = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
            if (!Files.isWritable(real)) {
                throw new InputException(folder.toString(), "it cannot be written", "Choose a writable folder.");
            }
            return real.resolve(".celltwin.lock");
        } catch (IOException e) {
            throw new InputException(
                    folder.toString(),
                    "this folder cannot be made (" + e.getMessage() + ")",
                    "Choose a writable folder.");
        }
    }

    private static InputException busy(Path folder) {
        return new InputException(
                folder.toString(),
                "another process is writing here",
                "Wait for it to finish, or choose another folder with --out.");
    }
}

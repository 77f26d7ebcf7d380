package io.celltwin.datagen.internal.dataset;

import io.celltwin.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Keeps two writers out of one folder. The operating system holds the lock, so a killed process leaves none behind. */
final class FolderLock {
    /** Asked first, because on POSIX closing a second channel to the file would release this process's lock. */
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    private FolderLock() {}

    /** Makes the folder if need be, and does the work with it locked. */
    static <T> T holding(Path folder, Supplier<T> work) {
        Path file = lockFile(folder);
        if (!HELD_HERE.add(file)) {
            throw busy(folder);
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (channel.tryLock() == null) {
                throw busy(folder);
            }
            return work.get();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot lock " + folder, e);
        } finally {
            HELD_HERE.remove(file);
        }
    }

    private static Path lockFile(Path folder) {
        try {
            Path real = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
            if (!Files.isWritable(real)) {
                throw new InputException(folder.toString(), "it cannot be written", "Choose a writable folder.");
            }
            return real.resolve(".lock");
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
                "another process is generating a dataset here",
                "Wait for it to finish, or choose another folder with --out.");
    }
}

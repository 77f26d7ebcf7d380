package io.celltwin.study.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.TextFiles;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** The commented study that a new user starts from. */
public final class Starter {
    private Starter() {}

    /** Writes it as a file, or as study.yaml in a folder that exists, and returns where. It never replaces a file. */
    public static Path write(Path fileOrFolder) {
        Path file = Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve("study.yaml") : fileOrFolder;
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(file.toString(), "it exists already", "Give another name, or delete it first.");
        }
        AtomicFile.write(file, TextFiles.resource(Starter.class, "starter.yaml"));
        return file;
    }
}

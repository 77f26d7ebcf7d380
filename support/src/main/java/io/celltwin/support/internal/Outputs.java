package io.celltwin.support.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.celltwin.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What an output may replace: never an input, and a file that the user did not name only if celltwin wrote it. A job
 * claims its outputs before it does its work.
 */
public final class Outputs {
    private static final int MARK_WITHIN_BYTES = 1024;

    private Outputs() {}

    /** Refuses an output that is one of the inputs under any name, and clears away killed attempts to write it. */
    public static void claim(Path output, Collection<Path> inputs) {
        Path real = resolve(output);
        if (Files.exists(real) && inputs.stream().anyMatch(input -> isSameFile(real, input))) {
            throw new InputException(
                    output.toString(), "it would replace the file being read", "Give the output another name.");
        }
        AtomicFile.removeAbandoned(folderOf(output), String.valueOf(output.getFileName())::equals);
    }

    /** Refuses an output whose name celltwin chose, if there is a file of that name that it did not generate. */
    public static void requireOurs(Path output, Predicate<Path> isGenerated) {
        Path file = folderOf(output).resolve(String.valueOf(output.getFileName()));
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !(Files.isRegularFile(file) && isGenerated.test(file))) {
            throw new InputException(
                    output.toString(),
                    "this file would be replaced, and it is not one that celltwin wrote there",
                    "Move it away, or choose another --out.");
        }
    }

    /** Whether writing here would replace something. */
    public static boolean exists(Path output) {
        return Files.exists(resolve(output));
    }

    /** Whether a file has this ASCII text near its start. */
    public static boolean hasMark(Path file, String mark) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MARK_WITHIN_BYTES), ISO_8859_1).contains(mark);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file, e);
        }
    }

    /** The files and folders that the values of a document may name as its inputs, found from each by {@code locate}. */
    public static List<Path> namedIn(Node node, Function<Node, Path> locate) {
        if (node.isMap() || node.isList()) {
            return (node.isMap() ? node.entries().values() : node.list())
                    .stream().flatMap(child -> namedIn(child, locate).stream()).toList();
        }
        try {
            return Stream.of(locate.apply(node)).filter(Files::exists).toList();
        } catch (InputException | InvalidPathException notAPath) {
            return List.of();
        }
    }

    /** Whether a path leads into a folder, or to it. */
    public static boolean isWithin(Path path, Path folder) {
        return resolve(path).startsWith(resolve(folder));
    }

    private static Path folderOf(Path file) {
        return resolve(Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file));
    }

    /** Where a path leads once its missing folders are made, as "new/../log.csv" leads to "log.csv". */
    private static Path resolve(Path path) {
        Path real = Objects.requireNonNull(path.toAbsolutePath().getRoot());
        for (Path name : path.toAbsolutePath()) {
            try {
                real = real.resolve(name).toRealPath();
            } catch (IOException missing) {
                real = real.resolve(name).normalize();
            }
        }
        return real;
    }

    private static boolean isSameFile(Path existing, Path input) {
        try {
            return Files.exists(input) && Files.isSameFile(existing, input);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + input, e);
        }
    }
}

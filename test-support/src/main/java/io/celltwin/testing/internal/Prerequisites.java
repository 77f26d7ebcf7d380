package io.celltwin.testing.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from outside the repository. Without it the test skips, or fails under {@code -DnoSkips}. */
public final class Prerequisites {
    private Prerequisites() {}

    /** The root of the checkout. */
    public static Path root() {
        return Path.of(System.getProperty("celltwin.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** A file or folder of the reference material beside the checkout, such as "data/nasa-pcoe". */
    public static Path shared(String name) {
        Path path = root().resolveSibling("shared").resolve(name);
        require(Files.exists(path), path + " is missing");
        return path;
    }

    /** Programs that must be on the PATH and work. A compiler has to build a program. */
    public static void tools(String... names) {
        for (String name : names) {
            requirePassed(Trial.of(name), name + " is missing or does not work");
        }
    }

    /** A compiler whose programs run under the address and undefined-behaviour sanitisers. */
    public static void sanitisers(String compiler) {
        tools(compiler);
        requirePassed(
                Trial.buildAndRun(compiler, "-fsanitize=address,undefined"), compiler + "'s sanitisers do not work");
    }

    /** A command that must succeed in an empty folder. */
    public static void succeeds(List<String> command) {
        requirePassed(new Trial(List.of(command)), command.get(0) + " cannot do what the test needs");
    }

    private static void requirePassed(Trial trial, String what) {
        Optional<String> failure = trial.failure();
        require(failure.isEmpty(), what + ": " + failure.orElse(""));
    }

    /** NASA's folder as users download it, holding the given cells. It is unpacked once for all modules. */
    public static Path nasa(String... cells) {
        Path unpack = shared("data/nasa-pcoe/unpack");
        tools("sh", "tar", "xz");
        Path folder = root().resolve("target/nasa-" + String.join("-", cells));
        if (!Files.exists(folder)) {
            try {
                Path aside = Files.createTempDirectory(Files.createDirectories(root().resolve("target")), "unpacking");
                for (String cell : cells) {
                    Program.run(aside, "sh", unpack.toString(), ".", cell);
                }
                Files.move(aside, folder, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return folder;
    }

    public static void require(boolean present, String what) {
        if (Boolean.getBoolean("celltwin.noSkips")) {
            Assertions.assertTrue(present, what);
        }
        Assumptions.assumeTrue(present, what);
    }
}

package io.celltwin.testing.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assertions;

/** Runs an outside program in a test. */
public final class Program {
    private static final int LIMIT_MINUTES = 10;

    private Program() {}

    /** Returns its standard output. Fails the test, with both streams, unless it exits with 0. */
    public static String run(Path folder, String... command) {
        try {
            Path out = Files.createTempFile("celltwin", ".out");
            Path err = Files.createTempFile("celltwin", ".err");
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            process.getOutputStream().close();
            boolean ended = process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES);
            process.destroyForcibly();
            String output = take(out);
            String errors = take(err);
            if (!ended || process.exitValue() != 0) {
                Assertions.fail(String.join(" ", command) + " failed:\n" + output + errors);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static String take(Path file) throws IOException {
        String text = new String(Files.readAllBytes(file), UTF_8);
        Files.delete(file);
        return text;
    }
}

package io.celltwin.mcu.internal.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.celltwin.support.InputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A temporary folder, and the outside programs that run in it. */
final class BuildDirectory implements AutoCloseable {
    private static final int LIMIT_MINUTES = 20;

    /** How a program ended, and all that it printed. */
    record ProcessResult(int status, String output) {}

    private final Path folder;

    BuildDirectory() {
        try {
            folder = Files.createTempDirectory("celltwin-measure");
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot make a temporary folder", e);
        }
    }

    /** Refuses to measure a target unless these programs are on the PATH. */
    static void require(String target, List<String> programs, String packages) {
        String path = System.getenv().getOrDefault("PATH", "");
        for (String program : programs) {
            boolean found = Pattern.compile(File.pathSeparator)
                    .splitAsStream(path)
                    .flatMap(folder -> Stream.of(new File(folder, program), new File(folder, program + ".exe")))
                    .anyMatch(File::canExecute);
            if (!found) {
                throw missing(target, program + ", which is not on the PATH", packages);
            }
        }
    }

    static InputException missing(String target, String what, String packages) {
        return new InputException(
                "target " + target, "measuring needs " + what, "On Debian or Ubuntu: sudo apt-get install " + packages);
    }

    Path folder() {
        return folder;
    }

    /** Runs a program that has to succeed, and returns what it printed. Words are split at spaces. */
    String run(String command) {
        ProcessResult result = attempt(command);
        if (result.status() != 0) {
            throw new IllegalStateException(command + " failed:\n" + result.output());
        }
        return result.output();
    }

    /** Commands name only our own files within the folder, none of which has a space in its name. */
    ProcessResult attempt(String command) {
        try {
            Path log = Files.createTempFile(folder, "output", ".log");
            ProcessBuilder builder = new ProcessBuilder(command.strip().split(" +"))
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().put("LC_ALL", "C");
            int status = await(builder.start(), command);
            return new ProcessResult(status, new String(Files.readAllBytes(log), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot run " + command, e);
        }
    }

    private static int await(Process process, String command) throws IOException {
        try {
            process.getOutputStream().close();
            if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)) {
                throw new IllegalStateException(command + " did not end within " + LIMIT_MINUTES + " minutes");
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        } finally {
            process.destroyForcibly();
        }
    }

    @Override
    public void close() {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot remove " + folder, e);
        }
    }
}

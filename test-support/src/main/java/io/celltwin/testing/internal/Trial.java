package io.celltwin.testing.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Commands that show whether a tool works. An installed compiler may still lack its C library or its sanitisers. */
record Trial(List<List<String>> commands) {
    private static final String SOURCE = """
            #include <stdint.h>
            #include <string.h>
            int main(int count, char **words) { return count > 1 && strlen(words[1]) > 0; }
            """;

    private static final Map<Trial, Optional<String>> FAILURES = new ConcurrentHashMap<>();

    /** What the tests ask of a tool. For most, it is enough that they start. */
    static Trial of(String tool) {
        return switch (tool) {
            case "cc", "gcc", "clang" -> buildAndRun(tool);
            case "g++" -> buildAndRun(tool, "-x", "c++");
            case "arm-none-eabi-gcc" -> command(tool, "--specs=nano.specs", "--specs=nosys.specs", "trial.c");
            case "riscv64-unknown-elf-gcc" ->
                command(tool, "--specs=picolibc.specs", "-march=rv32imc", "-mabi=ilp32", "trial.c");
            case "sh" -> command(tool, "-c", ":");
            case "env" -> command(tool);
            case "chmod" -> command(tool, "u+w", "trial.c");
            case "find" -> command(tool, ".", "-printf", "%p");
            case "tar" -> command(tool, "czf", "trial.tar.gz", "trial.c");
            default -> command(tool, "--version");
        };
    }

    static Trial command(String... words) {
        return new Trial(List.of(List.of(words)));
    }

    static Trial buildAndRun(String compiler, String... flags) {
        List<String> build = new ArrayList<>(List.of(compiler));
        build.addAll(List.of(flags));
        build.addAll(List.of("trial.c", "-o", "trial"));
        return new Trial(List.of(build, List.of("./trial")));
    }

    /** What went wrong, if anything. A trial is made once. */
    Optional<String> failure() {
        return FAILURES.computeIfAbsent(this, Trial::attempt);
    }

    private Optional<String> attempt() {
        try {
            Path folder = Files.createTempDirectory("celltwin-trial");
            try {
                Files.writeString(folder.resolve("trial.c"), SOURCE);
                commands.forEach(command -> Program.run(folder, command.toArray(String[]::new)));
                return Optional.empty();
            } catch (AssertionError | UncheckedIOException failure) {
                return Optional.of(String.valueOf(failure.getMessage()));
            } finally {
                delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            paths.sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        }
    }
}

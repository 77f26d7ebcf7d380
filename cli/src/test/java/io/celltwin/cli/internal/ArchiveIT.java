package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Product;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archives as a user meets them: unpacked far from the checkout, read-only, and run through a link. */
class ArchiveIT {
    private static final String NAME = "celltwin-" + Product.VERSION;
    private static final Path TAR = Prerequisites.root().resolve("cli/target/" + NAME + ".tar.gz");
    private static final Path ZIP = TAR.resolveSibling(NAME + ".zip");
    private static final long MOST_BYTES = 120_000_000;

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void install() throws IOException {
        Prerequisites.tools("tar", "chmod", "env", "find");
        Path programs = Files.createDirectory(folder.resolve("my programs"));
        Program.run(programs, "tar", "xzf", TAR.toString());
        home = programs.resolve(NAME);
        Program.run(home, "chmod", "-R", "a-w", ".");
        Files.createSymbolicLink(folder.resolve("celltwin"), folder.relativize(home.resolve("bin/celltwin")));
    }

    @Test
    void bothArchivesAreSmallAndHoldTheSameOneFolder() throws IOException {
        List<String> files = Program.run(folder, "tar", "tzf", TAR.toString())
                .lines()
                .filter(name -> !name.endsWith("/"))
                .toList();

        assertThat(Math.max(Files.size(TAR), Files.size(ZIP))).isLessThan(MOST_BYTES);
        assertThat(entries(ZIP)).hasSameElementsAs(files).allMatch(name -> name.startsWith(NAME + "/"));
        assertThat(Stream.of(
                                "bin/celltwin.cmd",
                                "examples/quickstart.yaml",
                                "schemas/study.schema.json",
                                "LICENSE",
                                "docs/install.md")
                        .map(home::resolve))
                .allMatch(Files::isRegularFile);
    }

    @Test
    void everyLibraryIsListedWithItsLicence() throws IOException {
        String list = Files.readString(home.resolve("licenses/THIRD-PARTY.txt"));

        assertThat(list).doesNotContainIgnoringCase("unknown");
        for (Path jar : jars()) {
            String artifact = jar.getFileName().toString().replaceFirst("-(\\d.*)\\.jar", ":$1");
            assertThat(artifact).matches(name -> name.startsWith("celltwin-") || list.contains(":" + name + " "));
        }
    }

    /** So Smile's native BLAS is hidden from every run here, as it is on a machine for which there is none. */
    @Test
    void noLibraryHoldsNativeCode() throws IOException {
        for (Path jar : jars()) {
            assertThat(entries(jar))
                    .as("%s", jar)
                    .noneMatch(name -> name.matches("org/bytedeco/.*|.*\\.(so|dll|dylib)"));
        }
    }

    @Test
    void theQuickstartTrainsTheSameNetworkOnThisJdkAndOnTheNewest() throws IOException {
        Path own = Path.of(System.getProperty("java.home"));
        String before = Program.run(home, "find", ".", "-printf", "%p %T@\n");

        JsonNode onOwn = quickstart(own, "own results");
        JsonNode onNewest = quickstart(newestBeside(own), "newest results");

        assertThat(onOwn.at("/best/family").asText()).isEqualTo("mlp");
        assertThat(onOwn.at("/best/test/r2").asDouble()).isGreaterThan(0.5);
        assertThat(onNewest).isEqualTo(onOwn);
        // Permissions do not bind root, so look for writes as well.
        assertThat(Program.run(home, "find", ".", "-printf", "%p %T@\n")).isEqualTo(before);
    }

    /** A short form of it. The check of the docs runs all of it from the same archive. */
    private static JsonNode quickstart(Path jdk, String out) throws IOException {
        return Json.mapper()
                .readTree(Program.run(
                        folder,
                        "env",
                        "JAVA_HOME=" + jdk,
                        "./celltwin",
                        "run",
                        home.resolve("examples/quickstart.yaml").toString(),
                        "--out",
                        out,
                        "--json",
                        "--set",
                        "design.runs=15",
                        "--set",
                        "explore={mlp: {hidden: 8, epochs: 30}, gbt: {trees: 2, depth: 1}}"));
    }

    private static Path newestBeside(Path jdk) throws IOException {
        List<Path> jdks = new ArrayList<>(List.of(jdk));
        try (Stream<Path> siblings = Files.list(jdk.getParent())) {
            siblings.filter(each -> Files.isExecutable(each.resolve("bin/javac")))
                    .forEach(jdks::add);
        }
        return jdks.stream()
                .max(Comparator.comparingInt(each -> Integer.parseInt(
                        Program.run(each, "bin/javac", "-version").replaceFirst("(?s)\\D*(\\d*).*", "0$1"))))
                .orElseThrow();
    }

    private static List<Path> jars() throws IOException {
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            return jars.toList();
        }
    }

    private static List<String> entries(Path zip) throws IOException {
        try (ZipFile file = new ZipFile(zip.toFile())) {
            return file.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
        }
    }
}

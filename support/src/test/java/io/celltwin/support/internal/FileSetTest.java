package io.celltwin.support.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.celltwin.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSetTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeTheOldSet() {
        replace(Map.of("a.c", "old", "b.c", "old"));
    }

    private void replace(Map<String, String> files) {
        new FileSet(folder, "test", file -> false).replace(FileSet.utf8(new TreeMap<>(files)), List.of());
    }

    private void assertOldSet() {
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.c", "b.c", ".test-files.json");
        assertThat(folder.resolve("a.c")).hasContent("old");
        assertThat(new FileSet(folder, "test", file -> false).isIntact("b.c")).isTrue();
    }

    @Test
    void aNewSetTakesThePlaceOfTheOldAndOfAKilledOne() throws IOException {
        Files.writeString(folder.resolve(".d.c.9a.unfinished"), "half");
        replace(Map.of("a.c", "new", "c.c", "new"));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.c", "c.c", ".test-files.json");
        assertThat(folder.resolve("a.c")).hasContent("new");
    }

    @Test
    void aWriteThatFailsHalfWayLeavesTheOldSet() {
        String tooLong = "z".repeat(300);
        assertThatThrownBy(() -> replace(Map.of("a.c", "new", tooLong, "new")))
                .hasMessageContaining("cannot be written");
        assertOldSet();
    }

    @Test
    void aRenameThatFailsHalfWayIsRolledBack() throws IOException {
        // Both can be written aside, but "x" is a folder by the time that the file of that name takes it.
        assertThatThrownBy(() -> replace(Map.of("a.c", "new", "x", "new", "x/y", "new")))
                .isInstanceOf(UncheckedIOException.class);
        Files.delete(folder.resolve("x"));
        assertOldSet();
    }

    @Test
    void aSecondWriterIsRefused() {
        FolderLock.holding(
                folder,
                () -> assertThatThrownBy(() -> replace(Map.of("a.c", "new")))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("another process is writing"));
        assertOldSet();
    }
}

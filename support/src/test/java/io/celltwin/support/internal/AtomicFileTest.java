package io.celltwin.support.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @Test
    void anAbandonedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
        Path target = folder.resolve("new folder/cell.yaml");
        AtomicFile.write(target, "old");

        try (AtomicFile file = AtomicFile.create(target)) {
            file.stream().write(new byte[1 << 20]);
        }

        assertThat(target).hasContent("old");
        assertThat(target.getParent().toFile().list()).containsExactly("cell.yaml");
    }
}

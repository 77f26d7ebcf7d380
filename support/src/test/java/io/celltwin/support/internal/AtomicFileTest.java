package io.celltwin.support.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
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

    @Test
    void aClaimClearsAwayWhatAKilledJobLeftButNotWhatALiveOneIsWriting(@TempDir Path folder) throws IOException {
        Path target = folder.resolve("log.csv");
        Path killed = Files.writeString(folder.resolve(".log.csv.1f2e.unfinished"), "half");
        Path users = Files.writeString(folder.resolve(".log.csv.unfinished"), "mine");
        Path locked = Files.writeString(folder.resolve(".log.csv.3d4c.unfinished"), "under way");
        try (AtomicFile live = AtomicFile.create(target);
                FileChannel otherWriter = FileChannel.open(locked, StandardOpenOption.WRITE)) {
            otherWriter.lock();
            Outputs.claim(target, List.of());
            live.commit();
        }
        assertThat(killed).doesNotExist();
        assertThat(List.of(target, users, locked)).allMatch(Files::exists);
    }
}

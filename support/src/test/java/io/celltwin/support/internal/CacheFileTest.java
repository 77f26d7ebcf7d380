package io.celltwin.support.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheFileTest {
    @Test
    void onlyAnUnchangedFileOfTheSameKeySavesTheWork(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("cache");
        CacheFile<int[]> cache = new CacheFile<>(file, "key", int[].class);
        cache.write(new int[] {12, 34});
        assertThat(cache.computeIfAbsent(() -> new int[0])).containsExactly(12, 34);
        assertThat(new CacheFile<>(file, "other", int[].class).read()).isEmpty();

        byte[] whole = Files.readAllBytes(file);
        for (int place = 0; place < whole.length; place++) {
            byte[] damaged = whole.clone();
            damaged[place] ^= 1;
            Files.write(file, damaged);
            assertThat(cache.computeIfAbsent(() -> new int[] {5})).containsExactly(5);
        }
    }
}

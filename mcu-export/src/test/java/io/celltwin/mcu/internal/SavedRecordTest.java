package io.celltwin.mcu.internal;

import static io.celltwin.mcu.internal.Models.PUBLISHED;
import static io.celltwin.mcu.internal.Models.loss;
import static io.celltwin.mcu.internal.Models.soh;
import static io.celltwin.mcu.internal.Models.trees;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Chips;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.format.ModelFile;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Origin;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Json;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.testing.internal.Program;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records of a delta-SOH model are written here byte by byte, as the first release laid them out. */
class SavedRecordTest {
    private static final int CAPACITY = 1;
    private static final int RESISTANCE = 0x101;
    private static final Model MODEL = soh(50, loss(PUBLISHED, trees(12, 3, 3, 1, 16)));
    private static final long ID =
            Long.parseUnsignedLong(ModelFile.checksum(MODEL).substring(0, 16), 16);

    @TempDir
    Path folder;

    @Test
    void aCapacityModelKeepsTheFirstLayoutAndRefusesAResistanceModelsRecord() throws IOException {
        build("capacity");

        assertThat(restore(CAPACITY, ID)).isEqualTo("result 0, SOH 750000, flag 1, 43 samples to go, saves version 1");
        assertThat(restore(CAPACITY, ID + 1)).startsWith("result 1, SOH 750000, flag 0, 50 samples");
        assertThat(restore(RESISTANCE, ID + 1)).startsWith("result 2, SOH 1000000");
    }

    @Test
    void aResistanceModelSaysSoAndTakesAnUnlabelledRecordOnlyIfItIsItsOwn() throws IOException {
        build("estimated-resistance");

        assertThat(folder.resolve("celltwin.h"))
                .content()
                .contains("SOH of resistance")
                .doesNotContain("first capacity");
        assertThat(restore(CAPACITY, ID + 1))
                .startsWith("result 2, SOH 1000000")
                .endsWith("version 101");
        assertThat(restore(RESISTANCE, ID + 1)).startsWith("result 1, SOH 750000");
        assertThat(restore(CAPACITY, ID)).startsWith("result 0, SOH 750000");
    }

    private void build(String label) {
        Prerequisites.tools("sh", "cc");
        ObjectNode recipe = Json.object();
        recipe.withObject("/study/task").put("label", label);
        new Firmware(MODEL.with(new Origin("", "", 0, "", Map.of(), recipe, Map.of())), ExportOptions.of(Chips.HOST))
                .export(folder);
        AtomicFile.write(folder.resolve("main.c"), Sources.resource("fixtures/restore.c"));
        Program.run(folder, "sh", "-c", "cc " + HostTest.STRICT + " *.c");
    }

    private String restore(int version, long modelId) throws IOException {
        ByteBuffer saved = ByteBuffer.allocate(120).order(ByteOrder.nativeOrder());
        saved.putInt(4, version).putLong(8, modelId).putLong(16, 3L << 30).putLong(24, 1L << 32);
        saved.putInt(112, 1).putShort(116, (short) 7);
        CRC32 crc = new CRC32();
        crc.update(saved.array(), 4, 116);
        Files.write(
                folder.resolve("saved"), saved.putInt(0, (int) crc.getValue()).array());
        return Program.run(folder, "sh", "-c", "./a.out < saved");
    }
}

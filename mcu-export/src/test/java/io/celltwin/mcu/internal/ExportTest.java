package io.celltwin.mcu.internal;

import static io.celltwin.mcu.internal.Models.PUBLISHED;
import static io.celltwin.mcu.internal.Models.loss;
import static io.celltwin.mcu.internal.Models.network;
import static io.celltwin.mcu.internal.Models.soh;
import static io.celltwin.mcu.internal.Models.trees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.BuildLayout;
import io.celltwin.mcu.internal.target.Chips;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.IntegerTrees;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Origin;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.Tree;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.TextFiles;
import io.celltwin.support.internal.Yaml;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.testing.internal.Program;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    private static final ExportOptions HOST = ExportOptions.of(Chips.HOST);
    private static final Model TREES = soh(50, loss(PUBLISHED, trees(12, 3, 3, 1, 16)));
    private static final Tree ONE_LEAF = new Tree(new int[] {Tree.LEAF}, new int[1], new int[1]);

    @TempDir
    Path folder;

    private String shell(String command) {
        Prerequisites.tools("sh", "make", "cc");
        return Program.run(folder, "sh", "-c", command);
    }

    @Test
    void twoModelsLinkIntoOneCppProgramAndHandOverTheirSoh() {
        Prerequisites.tools("g++");
        // 2^-24 of the capacity a window is below the resolution of a float near 1.
        IntegerTrees tinyLoss = new IntegerTrees(List.of(ONE_LEAF), new int[1][1], 16, 1, -24);
        new Firmware(TREES, HOST.withPrefix("old")).export(folder.resolve("old"));
        new Firmware(soh(7200, loss(PUBLISHED, tinyLoss)), HOST.withPrefix("new")).export(folder.resolve("new"));
        AtomicFile.write(folder.resolve("main.cpp"), Sources.resource("fixtures/two_models.cpp"));

        List<String> lines = shell(
                        "cc -c old/*.c new/*.c && g++ -Wall -Wextra -Wconversion -Wold-style-cast -Werror -Iold -Inew main.cpp *.o && ./a.out")
                .lines()
                .toList();

        byte[] saved = HexFormat.of().parseHex(lines.get(0));
        CRC32 crc = new CRC32();
        crc.update(saved, 4, saved.length - 4);
        assertThat(ByteBuffer.wrap(saved).order(ByteOrder.nativeOrder()).getInt())
                .isEqualTo((int) crc.getValue());
        assertThat(lines.get(1)).isEqualTo("1 900000");
        assertThat(lines.get(2)).isEqualTo("43800 " + Math.round(1e6 * (0.9 - 43_800 * 0x1p-24)));
        assertThat(lines.get(3)).isEqualTo("-12345 -12346 -32768 18501 32767 -2000");
    }

    @Test
    void theLibraryNeedsNoFloatsNoHeapAndNoVariables() {
        Prerequisites.tools("arm-none-eabi-gcc");
        Model model = soh(7200, loss(Models.EXTENDED, network(Precision.INT16X16, 14, 5)));
        new Firmware(model, ExportOptions.of(Chips.CORTEX_M0PLUS)).export(folder);

        List<String> symbols =
                shell("make -s && arm-none-eabi-nm -P libcelltwin.a").lines().toList();

        assertThat(symbols).noneMatch(symbol -> symbol.matches("\\S+ [bBdDC] .*"));
        assertThat(symbols)
                .filteredOn(symbol -> symbol.matches("\\S+ U.*") && !symbol.startsWith("celltwin_"))
                .isNotEmpty()
                .allMatch(symbol -> symbol.matches("(memcpy|memset|__aeabi_(lmul|u?idiv|uidivmod)) .*"));
    }

    @Test
    void onlyTheFeaturesThatTheModelUsesAreComputed() {
        new Firmware(soh(50, loss(List.of("voltage_min", "current_mean"), trees(2, 2, 2, 1, 8))), HOST).export(folder);

        assertThat(folder.resolve("celltwin_window.h"))
                .content()
                .contains("CURRENT_TOTALS (SUM)", "VOLTAGE_TOTALS (LOWEST)", "TEMPERATURE_TOTALS (0)");
        assertThat(folder.resolve("celltwin_window.c")).content().doesNotContain("variance");
    }

    @Test
    void theVectorsNoticeAComparisonThatIsOffByOne() {
        new Firmware(TREES, HOST).export(folder);
        Path loss = folder.resolve("celltwin_loss.c");
        AtomicFile.write(loss, TextFiles.read(loss).replace("] > tree->threshold", "] >= tree->threshold"));

        assertThat(shell("make test CFLAGS= 2>&1 || echo refused")).contains("FAILED: loss vector", "refused");
    }

    @Test
    void cmakeKeepsTheOptimisationOfTheProjectAroundIt() throws IOException {
        Prerequisites.tools("cmake");
        new Firmware(TREES, HOST).export(folder.resolve("model"));
        Files.writeString(folder.resolve("CMakeLists.txt"), """
                cmake_minimum_required(VERSION 3.13)
                project(app C)
                add_compile_options(-Os)
                add_subdirectory(model)
                """);

        assertThat(shell("cmake -B out && cmake --build out -v"))
                .contains("-Os")
                .doesNotContain("-O2");
    }

    @Test
    void cmakeBuildsTheTestsAndTheToolsBesideEveryLayout() {
        Prerequisites.tools("cmake", "ctest", "g++");
        new Firmware(TREES, HOST.withLayouts(List.of(BuildLayout.values()))).export(folder);

        String output = shell("cmake -B out && cmake --build out -v && ctest --test-dir out && out/celltwin_example");

        assertThat(output).contains("-O2", "100% tests passed", "SOH 98.3333 %");
        assertThat(Json.read(folder.resolve("library.json"))
                        .at("/build/srcFilter")
                        .toString())
                .contains("+<celltwin_loss.c>");
        assertThat(folder.resolve("zephyr/CMakeLists.txt")).content().contains("../celltwin_window.c");
        assertThat(folder.resolve("library.properties")).content().contains("includes=celltwin.h");
    }

    @Test
    void aPrefixIsNotTheNameOfAZephyrTarget() {
        new Firmware(TREES, HOST.withPrefix("app").withLayouts(List.of(BuildLayout.ZEPHYR))).export(folder);

        assertThat(folder.resolve("zephyr/CMakeLists.txt")).content().contains("zephyr_library_named(app_celltwin)");
    }

    /** The stand-in has pulp-runtime's names and its rule for objects, and a counter that a reset does not clear. */
    @Test
    void thePulpProjectBuildsWithTheRuntimesConventions() {
        new Firmware(TREES, ExportOptions.of(Chips.PULPISSIMO)).export(folder);
        AtomicFile.write(folder.resolve("sdk/install/rules/pulp_rt.mk"), Sources.resource("fixtures/pulp_rt.mk"));
        AtomicFile.write(folder.resolve("sdk/bench/bench.h"), Sources.resource("fixtures/pulp_bench.h"));
        AtomicFile.write(folder.resolve("sdk/pulp.h"), "");

        assertThat(shell("make -s -C pulp run PULP_SDK_HOME=../sdk").lines().distinct())
                .containsExactly("1000 cycles for one window", "104 bytes of state", "PASSED");
    }

    @Test
    void usersNamesStayTextAndReplayFindsTheirColumns() {
        String awkward = "a */ \"b\", ??/ {{é}} celltwin_x\\";
        List<InputScale> scales = List.of(InputScale.over(awkward, -40, 40), InputScale.over("A b", 0, 400));
        Model model = Models.table(scales, network(Precision.INT16X16, 2))
                .with(new Origin("1", "*/ #error\n", 1, "/*", Map.of(), Json.object(), Map.of()));
        new Firmware(model, HOST.withPrefix("mine")).export(folder);
        String csv = "\uFEFFA b,other,\"" + awkward.replace("\"", "\"\"") + "\"\r\n 25.1 ,x,-2.375\r\n\r\n";
        AtomicFile.write(folder.resolve("table.csv"), csv);

        String output = shell("make -s replay example CFLAGS='" + HostTest.STRICT + "' >&2 && ./replay < table.csv");

        assertThat(output).isEqualTo(model.head().counts(new int[] {-9, 100}, Arithmetic.INTEGER) + "\n");
        assertThat(shell("echo 'A b' | ./replay 2>&1; echo status $?")).contains("has no column", "status 2");
    }

    @Test
    void exportingAgainReplacesItsOwnFilesAndNeverTheUsers() {
        Firmware firmware = new Firmware(TREES, HOST.withLayouts(List.of(BuildLayout.values())));
        assertThat(firmware.export(folder)).isEqualTo(firmware.export(folder));

        Path project = folder.resolve("project");
        AtomicFile.write(project.resolve("Makefile"), "mine");
        assertThatThrownBy(() -> firmware.export(project))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Makefile");
        assertThat(project.toFile().list()).containsExactly("Makefile");
        assertThat(project.resolve("Makefile")).hasContent("mine");
    }

    @Test
    void exportingAnotherModelClearsOutTheKernelsOfTheLastButKeepsWhatWasEdited() {
        new Firmware(soh(50, loss(PUBLISHED, network(Precision.INT16X16, 12, 5))), HOST).export(folder);
        AtomicFile.write(folder.resolve("celltwin_network.h"), "/* mine */");

        new Firmware(TREES, HOST).export(folder);

        assertThat(folder.toFile().list())
                .contains("celltwin_network.h")
                .doesNotContain("celltwin_dense.c", "celltwin_network.c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"prefix: 2nd", "prefix: a-b", "prefix: stdint", "target: m4", "layouts: [make]", "clock_MHz: 0"})
    void aMistakeInTheStudyIsRefusedWithItsKey(String yaml) {
        assertThatThrownBy(() -> ExportOptions.read(Yaml.parse(yaml, "study.yaml")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("study.yaml", yaml.split(":")[0]);
    }
}

package io.celltwin.mcu.internal;

import static io.celltwin.mcu.internal.Models.EXTENDED;
import static io.celltwin.mcu.internal.Models.PUBLISHED;
import static io.celltwin.mcu.internal.Models.loss;
import static io.celltwin.mcu.internal.Models.network;
import static io.celltwin.mcu.internal.Models.soh;
import static io.celltwin.mcu.internal.Models.trees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.celltwin.mcu.internal.target.Chips;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.mcu.internal.target.TreeForm;
import io.celltwin.ml.internal.model.AccumulatingReadout;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.SohCorrection;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.testing.internal.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HostTest {
    static final String STRICT = "-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror";
    private static final String SANITISED = STRICT + " -fsanitize=address,undefined -fno-sanitize-recover=all";

    static Stream<Arguments> exports() {
        ExportOptions host = ExportOptions.of(Chips.HOST);
        List<String> few = List.of("voltage_min", "soh", "current_mean_abs");
        SohCorrection blend = new SohCorrection(Models.reading(few, trees(3, 4, 3, 1, 16)), 9000, 5, 20_000);
        List<InputScale> extremeRanges = List.of(
                InputScale.over("everything", Integer.MIN_VALUE, Integer.MAX_VALUE),
                InputScale.over("constant", 5, 5),
                InputScale.over("flag", 0, 1));
        return Stream.of(
                argumentSet(
                        "complete trees, the longest window",
                        soh(65_535, loss(PUBLISHED, trees(12, 8, 5, 1, 16))),
                        host),
                argumentSet(
                        "a blended network, the tuned files' plain C",
                        soh(361, loss(EXTENDED, network(Precision.INT8X8, 14, 9, 5)))
                                .with(AccumulatingReadout.plain(0).with(blend)),
                        ExportOptions.of(Chips.PULPISSIMO)),
                argumentSet(
                        "branches, a window of one sample",
                        soh(1, loss(few, trees(3, 5, 6, 0.7, 8))),
                        host.withTrees(TreeForm.BRANCHES).withPrefix("Pack2_soh")),
                argumentSet(
                        "deep trees on extreme ranges", Models.table(extremeRanges, trees(3, 3, 13, 0.9, 16)), host),
                argumentSet(
                        "paired weights, in plain C",
                        Models.sequence(7, network(Precision.INT8X8, 21, 10, 4)),
                        ExportOptions.of(Chips.CORTEX_M4)),
                argumentSet(
                        "a tracker of networks",
                        Models.tracker(
                                network(Precision.INT16X16, 15, 9, 5),
                                network(Precision.INT16X16, 15, 4),
                                network(Precision.INT16X16, 4, 3)),
                        host),
                argumentSet(
                        "a tracker that reads with trees, on a few inputs",
                        Models.tracker(
                                trees(3, 5, 4, 1, 16),
                                List.of("slope_3", "voltage", "c_rate"),
                                network(Precision.INT8X8, 15, 4),
                                network(Precision.INT8X8, 4, 3)),
                        host.withPrefix("soh")),
                argumentSet("a linear model", Models.table(Models.columns(5), network(Precision.INT16X8, 5)), host));
    }

    @ParameterizedTest
    @MethodSource("exports")
    void equalsJavaAndIsCleanUnderWarningsAndSanitisers(Model model, ExportOptions options, @TempDir Path folder) {
        Prerequisites.tools("make");
        new Firmware(model, options).export(folder);
        for (String compiler : List.of("gcc", "clang")) {
            Prerequisites.sanitisers(compiler);
            String output = Program.run(folder, "make", "test", "CC=" + compiler, "CFLAGS=" + SANITISED);
            assertThat(output).containsPattern("PASSED: \\d{3,} checks, 0 failed");
        }
    }
}

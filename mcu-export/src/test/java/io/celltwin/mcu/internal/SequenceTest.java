package io.celltwin.mcu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.mcu.internal.target.Chip;
import io.celltwin.mcu.internal.target.Chips;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Estimator;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.search.SearchSpec;
import io.celltwin.ml.internal.target.SequenceSpec;
import io.celltwin.ml.internal.target.SequenceTarget;
import io.celltwin.ml.internal.target.Task;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Workers;
import io.celltwin.support.internal.Yaml;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.testing.internal.Program;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Labels;
import io.celltwin.traces.internal.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every family of sequence models, briefly trained, as C against the Java reference. */
class SequenceTest {
    private static final String SANITISED = HostTest.STRICT + " -fsanitize=address,undefined -fno-sanitize-recover=all";
    private static final String SAMPLED = "steps: 9, period: 10 s";

    @TempDir
    Path folder;

    /** Discharges of several lengths with a rest inside, each followed by a rest and a charge. */
    private static Trace cycles() {
        Random random = new Random(1);
        int rows = 900;
        double[] timeS =
                IntStream.range(0, rows).mapToDouble(row -> 500 + 10.0 * row).toArray();
        double[] currentA = IntStream.range(0, rows)
                .mapToDouble(row -> row % 60 == 7
                        ? 0
                        : row % 60 < 5 + 3 * (row / 60) ? -1 - random.nextDouble() : row % 60 < 52 ? 0.01 : 1)
                .toArray();
        double[] voltageV = Arrays.stream(currentA)
                .map(current -> 3.7 + 0.1 * current + 0.05 * random.nextGaussian())
                .toArray();
        double[] temperatureDegC = Arrays.stream(timeS)
                .map(t -> 25 + 3 * Math.sin(t / 90) + 0.1 * random.nextGaussian())
                .toArray();
        return Trace.of("cycles", timeS, currentA, voltageV, temperatureDegC);
    }

    private static SequenceSpec spec(String target, String task) {
        return SequenceSpec.read(Yaml.parse("{target: " + target + ", " + task + "}", "task"));
    }

    private static Model train(SequenceSpec spec, String family, Precision precision) {
        List<Series> cell =
                List.of(spec.label(new SequenceTarget.TwinRun(cycles(), cycles().voltageV(), cycles().voltageV(), 1)));
        Task task = spec.on(new Splits(cell, cell, cell));
        TrainingJob recipe = SearchSpec.read(Yaml.parse("{" + family + "}", "explore"), List.of())
                .recipes()
                .get(0);
        return task.train(task.inputs(), recipe, List.of(precision), 1).get(0);
    }

    static Stream<Arguments> models() {
        String brief = ", epochs: 3, learning_rate: 0.05}";
        return Stream.of(
                Arguments.of(
                        "soc",
                        SAMPLED + ", stride: 4",
                        "cnn: {filters: 5, padded: false, hidden: 6" + brief,
                        Precision.INT16X8,
                        Chips.PULPISSIMO),
                Arguments.of(
                        "capacity",
                        "steps: 9, inputs: [voltage, interval, current]",
                        "cnn-gru: {filters: 6, kernel: 4, units: [[5, 3]]" + brief,
                        Precision.INT8X8,
                        Chips.CORTEX_M4),
                Arguments.of(
                        "capacity", SAMPLED, "lstm: {units: [[5, 6]]" + brief, Precision.INT16X16, Chips.CORTEX_M7),
                Arguments.of(
                        "temperature",
                        SAMPLED,
                        "lstm: {units: 9, hidden: 5, activation_bits: 6" + brief,
                        Precision.INT8X8,
                        Chips.CORTEX_M0PLUS),
                Arguments.of(
                        "soh",
                        "steps: 1, inputs: [time, voltage, current]",
                        "lut: {of: {linear: {}}, bits: 3}",
                        Precision.INT16X8,
                        Chips.RV32IMC),
                Arguments.of(
                        "soh",
                        "steps: 2, inputs: [interval, voltage]",
                        "lut: {of: {mlp: {epochs: 3}}, max_kB: 1, interpolate: true}",
                        Precision.INT16X16,
                        Chips.RV32IMC));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theCIsCleanAndReplaysATraceAsJavaDoes(String target, String task, String family, Precision precision)
            throws IOException {
        Prerequisites.tools("make", "sh");
        Prerequisites.sanitisers("gcc");
        SequenceSpec spec = spec(target, task);
        Model model = train(spec, family, precision);
        new Firmware(model, ExportOptions.of(Chips.HOST).withPrefix("pack")).export(folder);
        Trace trace = cycles();
        Files.write(
                folder.resolve("trace.csv"),
                Stream.concat(
                                Stream.of(String.join(
                                        ",", Labels.TIME, Labels.CURRENT, Labels.VOLTAGE, Labels.TEMPERATURE)),
                                IntStream.range(0, trace.rows())
                                        .mapToObj(row -> trace.timeS()[row] + "," + trace.currentA()[row] + ","
                                                + trace.voltageV()[row] + "," + trace.temperatureDegC()[row]))
                        .toList());

        assertThat(Program.run(folder, "make", "replay", "example", "CC=gcc", "CFLAGS=" + SANITISED))
                .contains("estimate: ")
                .doesNotContain("out of range");
        Estimator reference = model.estimator(model.features(), Arithmetic.INTEGER, Double.NaN);
        List<String> expected = model.extractor().extract(CellLog.of(trace), model.features()).stream()
                .map(window ->
                        Integer.toString(reference.accept(window.counts()).raw()))
                .toList();
        assertThat(Set.copyOf(expected)).hasSizeGreaterThan(4);
        assertThat(Program.run(folder, "sh", "-c", "./replay < trace.csv").lines())
                .containsExactlyElementsOf(expected);
        Prerequisites.sanitisers("clang");
        assertThat(Program.run(folder, "make", "test", "CC=clang", "CFLAGS=" + SANITISED))
                .contains("PASSED");
    }

    @ParameterizedTest
    @MethodSource("models")
    void theCIsBitExactOnAChipAndTakesNoMoreThanEstimated(
            String target, String task, String family, Precision precision, Chip chip) {
        Prerequisites.tools("arm-none-eabi-gcc", "riscv64-unknown-elf-gcc", "qemu-system-arm", "qemu-system-riscv32");
        Firmware firmware = new Firmware(train(spec(target, task), family, precision), ExportOptions.of(chip));
        Measurement measured = firmware.measure(Workers.silent());

        assertThat(measured.bitExact()).isTrue();
        FirmwareCost cost = Objects.requireNonNull(measured.usage()).cost();
        assertThat(firmware.estimate().flashBytes()).isBetween(cost.flashBytes(), 2 * cost.flashBytes());
        assertThat(firmware.estimate().ramBytes()).isBetween(cost.ramBytes(), 2 * cost.ramBytes() + 64);
        assertThat(firmware.estimate().cycles()).isBetween(cost.cycles(), 2 * cost.cycles());
    }

    @Test
    void aTableTooLargeToBuildIsRefusedWithItsSize() {
        Model model = train(spec("soh", "steps: 2"), "lut: {of: {linear: {}}, bits: 6}", Precision.INT16X16);
        assertThatThrownBy(() -> new Firmware(model, ExportOptions.of(Chips.HOST)).export(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("128 GB");
        assertThat(folder).isEmptyDirectory();
    }
}

package io.celltwin.mcu.internal;

import static io.celltwin.mcu.internal.Models.EXTENDED;
import static io.celltwin.mcu.internal.Models.PUBLISHED;
import static io.celltwin.mcu.internal.Models.loss;
import static io.celltwin.mcu.internal.Models.network;
import static io.celltwin.mcu.internal.Models.trees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import io.celltwin.cell.internal.CellFile;
import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.TestRunWindows;
import io.celltwin.mcu.internal.measure.Measurement;
import io.celltwin.mcu.internal.target.Chips;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.mcu.internal.target.ExportOptions.XpulpEncoding;
import io.celltwin.mcu.internal.target.Toolchain;
import io.celltwin.mcu.internal.target.TreeForm;
import io.celltwin.ml.internal.model.AccumulatingReadout;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Origin;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.SohCorrection;
import io.celltwin.ml.internal.neural.IntegerLayer;
import io.celltwin.ml.internal.neural.IntegerNetwork;
import io.celltwin.ml.internal.target.DeltaSohTarget;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Workers;
import io.celltwin.support.internal.Yaml;
import io.celltwin.testing.internal.Prerequisites;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cycles here come from a trace and a table, so they are the same on every run and every machine. */
class EmulationTest {
    private static final int KB = 1024;

    @ParameterizedTest
    @CsvSource({"pulpissimo, 100000", "rv32imc, 160000", "cortex-m4, 100000"})
    void thePapersBestTreesMeetTheirBudget(String target, long cycles) {
        FirmwareCost cost = measure(onTestRuns("2 h", loss(PUBLISHED, trees(12, 50, 5, 1, 16))), options(target));

        assertThat(cost.cycles()).isLessThanOrEqualTo(cycles);
        assertThat(cost.flashBytes()).isLessThanOrEqualTo(12 * KB);
        assertThat(cost.ramBytes()).isLessThanOrEqualTo(512);
    }

    @Test
    void thePapersBestNetworkMeetsItsBudgetInTheOtherXpulpEncoding() {
        Head network = loss(PUBLISHED.subList(0, 10), network(Precision.INT16X16, 10, 128));
        FirmwareCost cost =
                measure(onTestRuns("2 h", network), options("pulpissimo").withXpulp(XpulpEncoding.COREV));

        assertThat(cost.cycles()).isLessThanOrEqualTo(95_000);
        assertThat(cost.flashBytes()).isLessThanOrEqualTo(7 * KB);
    }

    /** Every emulated chip at int16x8, or at the precisions that between them reach every kernel. */
    static Stream<Arguments> chipsAndPrecisions() {
        Map<String, List<Precision>> chosen = Map.of(
                "rv32imc",
                List.of(Precision.INT16X16),
                "pulpissimo",
                List.of(Precision.INT8X8, Precision.INT16X8),
                "cortex-m4",
                List.of(Precision.INT16X16, Precision.INT8X8));
        return Chips.ALL.stream()
                .filter(chip -> chip.board() != null)
                .flatMap(chip -> chosen.getOrDefault(chip.key(), List.of(Precision.INT16X8)).stream()
                        .map(precision -> Arguments.of(chip.key(), precision)));
    }

    @ParameterizedTest
    @MethodSource("chipsAndPrecisions")
    void aNetworkBlendedWithTreesEqualsJava(String target, Precision precision) {
        SohCorrection blend =
                new SohCorrection(Models.reading(EXTENDED.subList(8, 14), trees(6, 6, 7, 0.7, 8)), 9000, 5, 20_000);
        measure(
                onTestRuns("301 s", loss(EXTENDED, network(precision, 14, 23, 6)))
                        .with(AccumulatingReadout.plain(0).with(blend)),
                options(target));
    }

    /** The SOC paper's network, with the scaling of its 180 inputs. */
    @ParameterizedTest
    @CsvSource({"INT16X16, 8000", "INT8X8, 10000"})
    void aWideNetworkMeetsItsBudgetOnCortexM4(Precision precision, long instructions) {
        Model model = Models.sequence(60, network(precision, 180, 34, 8));

        assertThat(check(model, options("cortex-m4")).usage().instructions()).isLessThanOrEqualTo(instructions);
    }

    @Test
    void unitsWhosePairedSumCouldOverflowAreSummedAlone() {
        IntegerNetwork random = network(Precision.INT8X8, 540, 8);
        IntegerLayer.Dense first = (IntegerLayer.Dense) random.layers().get(0);
        Arrays.fill(first.weights()[4], (short) 127);

        check(Models.sequence(180, random), options("cortex-m7"));
    }

    @Test
    void treesAsBranchesEqualJava() {
        Model model = onTestRuns("301 s", loss(EXTENDED, trees(14, 12, 6, 0.8, 16)));

        measure(model, options("cortex-m0plus").withTrees(TreeForm.BRANCHES));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cortex-m4", "cortex-m0plus", "pulpissimo"})
    void aTrackerOfNetworksEqualsJavaAndMeetsItsBudget(String target) {
        Model model = Models.tracker(
                network(Precision.INT16X16, 15, 32, 32),
                network(Precision.INT16X16, 15, 16),
                network(Precision.INT16X16, 4, 8));
        Measurement measurement = check(model, options(target));
        FirmwareCost cost = costUnderEstimate(measurement, model, options(target));

        assertThat(measurement.usage().stateBytes()).isLessThanOrEqualTo(512);
        assertThat(cost.flashBytes()).isLessThanOrEqualTo((target.equals("cortex-m4") ? 16 : 18) * KB);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rv32imc", "cortex-m7"})
    void aTrackerThatReadsWithTreesEqualsJava(String target) {
        Model model = Models.tracker(
                trees(15, 20, 5, 1, 16), network(Precision.INT8X8, 15, 16), network(Precision.INT8X8, 4, 8));

        costUnderEstimate(check(model, options(target)), model, options(target));
    }

    /** A model that carries the recipe of the reference dataset, so that it is checked on that dataset's windows. */
    private static Model onTestRuns(String window, Head loss) {
        Node study = Yaml.read(Prerequisites.root().resolve("examples/reference/study.yaml"))
                .with("task.window", Yaml.parse(window, "the test"))
                .with("estimator", Yaml.parse("none", "the test"));
        DatasetSpec spec = DatasetSpec.read(
                study, CellFile.read(Yaml.read(study.get("cell").path())), Node::path);
        return Models.model(DeltaSohTarget.DEFAULT, spec.extractor(), loss)
                .with(new Origin("", "", 0, "", Map.of(), spec.recipe(), Map.of()));
    }

    private static ExportOptions options(String target) {
        return ExportOptions.of(Chips.named(target, "the test"));
    }

    private static Measurement check(Model model, ExportOptions options) {
        Toolchain toolchain = options.target().board().toolchain();
        Prerequisites.tools(toolchain.tool("gcc"), toolchain.emulator());
        Measurement measurement = new Firmware(
                        model,
                        options,
                        count -> TestRunWindows.of(model.origin().data(), model.extractor(), count))
                .measure(Workers.silent());

        assertThat(measurement.mismatches()).isEmpty();
        assertThat(measurement.checks()).isGreaterThan(500);
        return measurement;
    }

    /** On real windows, it must equal Java and lie a little under its estimate. */
    private static FirmwareCost measure(Model model, ExportOptions options) {
        Measurement measurement = check(model, options);
        assertThat(measurement.workload()).endsWith("windows of the study's test runs");
        return costUnderEstimate(measurement, model, options);
    }

    private static FirmwareCost costUnderEstimate(Measurement measurement, Model model, ExportOptions options) {
        FirmwareCost measured = measurement.usage().cost();
        FirmwareCost estimate = new Firmware(model, options).estimate();
        assertSoftly(softly -> {
            softly.assertThat(estimate.flashBytes()).isBetween(measured.flashBytes(), measured.flashBytes() * 5 / 4);
            softly.assertThat(estimate.ramBytes()).isBetween(measured.ramBytes(), measured.ramBytes() + 200);
            softly.assertThat(estimate.cycles()).isBetween(measured.cycles(), measured.cycles() * 13 / 10);
        });
        return measured;
    }
}

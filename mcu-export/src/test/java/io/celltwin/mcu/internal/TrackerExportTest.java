package io.celltwin.mcu.internal;

import static io.celltwin.mcu.internal.Models.network;
import static org.assertj.core.api.Assertions.assertThat;

import io.celltwin.features.internal.EventFeature;
import io.celltwin.features.internal.FeatureRow;
import io.celltwin.mcu.internal.target.Chips;
import io.celltwin.mcu.internal.target.ExportOptions;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Estimator;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.onnx.OnnxExport;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Numbers;
import io.celltwin.testing.internal.Prerequisites;
import io.celltwin.testing.internal.Program;
import io.celltwin.traces.internal.ReadOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackerExportTest {
    private static final Model TRACKER = Models.tracker(
            network(Precision.INT16X16, 15, 6), network(Precision.INT16X16, 15, 4), network(Precision.INT16X16, 4, 3));

    @TempDir
    static Path folder;

    @BeforeAll
    static void build() {
        Prerequisites.tools("sh", "make", "cc");
        new Firmware(TRACKER, ExportOptions.of(Chips.HOST)).export(folder);
        shell("make -s replay CFLAGS='" + HostTest.STRICT + "'");
    }

    private static String shell(String command) {
        return Program.run(folder, "sh", "-c", command);
    }

    @ParameterizedTest
    @CsvSource({"false, ''", "false, --first-capacity 1.93", "true, --first-capacity 2.05"})
    void replayPrintsWhatJavaMakesOfALogWithGaps(boolean counter, String arguments) {
        Path log = folder.resolve("log.csv");
        AtomicFile.write(log, log(counter));
        Model model = arguments.isEmpty() ? TRACKER : TRACKER.forCapacity(Double.parseDouble(arguments.substring(17)));
        Estimator estimator = model.estimator(EventFeature.KEYS, Arithmetic.INTEGER, 1);
        List<FeatureRow> rows = model.extractor().read(log, ReadOptions.DEFAULT, EventFeature.KEYS, Progress.SILENT);

        assertThat(rows.stream().map(row -> EventFeature.Kind.of(row.counts())))
                .contains(EventFeature.Kind.WINDOW, EventFeature.Kind.STRETCH, EventFeature.Kind.REST_PAIR)
                .filteredOn(EventFeature.Kind.WINDOW_BEFORE_GAP::equals)
                .hasSizeGreaterThan(3);
        assertThat(shell("./replay " + arguments + " < log.csv").lines().map(Integer::valueOf))
                .containsExactlyElementsOf(rows.stream()
                        .map(row -> estimator.accept(row.counts()).raw())
                        .toList());
    }

    /** Partial cycles and rests at uneven steps. Now and then the logger stops for 10 min or 3 h, and the cell goes on or not. */
    private static String log(boolean counter) {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("Test Time / s,Current / A,Voltage / V,Surface Temperature / degC");
        csv.append(counter ? ",Net Capacity / Ah\n" : "\n");
        double timeS = 0;
        double chargeAh = 0;
        for (int part = 0; part < 60; part++) {
            double currentA = part % 2 == 0 ? 0 : chargeAh > 0.5 ? -1.2 : 0.9;
            for (int row = 0; row < 250 && (currentA == 0 || Math.abs(chargeAh + currentA / 100 - 0.6) < 0.62); row++) {
                double stepS = random.nextInt(5000, 25_000) / 1000.0;
                chargeAh += currentA * stepS / 3600;
                timeS += stepS + (random.nextInt(600) > 0 ? 0 : random.nextBoolean() ? 600 : 10_800);
                double voltageV = 3.5 + 0.45 * chargeAh + 0.04 * currentA;
                csv.append(Numbers.format("%.3f,%.4f,%.5f,24.5", timeS, currentA, voltageV));
                csv.append(counter ? Numbers.format(",%.5f\n", chargeAh) : "\n");
            }
        }
        return csv.toString();
    }

    @Test
    void replayRefusesACapacityInTheWrongUnitAndALogOfAnotherCell() {
        String log = "printf 'Test Time / s,Current / A,Voltage / V\\n0,0,48\\n' | ./replay ";

        assertThat(shell(log + "--first-capacity 2500 2>&1; echo status $?")).contains("2000 Ah", "status 2");
        assertThat(shell(log + "2>&1; echo status $?")).contains("no row has a voltage", "status 2");
    }

    @Test
    void theExampleReadsItsPairOfRests() {
        assertThat(shell("make -s example CFLAGS='" + HostTest.STRICT + "'"))
                .contains("readings used 1, ignored 0", "SOH  983333 ppm");
    }

    @Test
    void eachHeadIsWrittenAsOnnx(@TempDir Path out) {
        assertThat(OnnxExport.write(TRACKER, out)).containsExactly("model.onnx", "deviation.onnx", "fade.onnx");
        assertThat(out.resolve("fade.onnx"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("\"soh\"")
                .doesNotContain("slope_1");
    }
}

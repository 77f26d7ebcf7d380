package io.celltwin.ml.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Yaml;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutterTest {
    private static Cutter cutter(Target target, String task) {
        return SequenceSpec.read(Yaml.parse(task, "task"), target, List.of());
    }

    /** The voltage falls by 1 mV and the temperature rises by 0.01 K a second. */
    private static Trace trace(double stepS, int rows, DoubleUnaryOperator currentA) {
        double[] timeS =
                IntStream.range(0, rows).mapToDouble(row -> row * stepS).toArray();
        return Trace.of(
                "test",
                timeS,
                Arrays.stream(timeS).map(currentA).toArray(),
                Arrays.stream(timeS).map(t -> 4 - t / 1000).toArray(),
                Arrays.stream(timeS).map(t -> 25 + t / 100).toArray());
    }

    @Test
    void finelyLoggedRowsAreAveragedAndSocCountsDownFromFull() {
        Cutter cutter = cutter(Target.SOC, "{inputs: [voltage], steps: 2, period: 10 s, stride: 3, capacity_Ah: 1}");
        List<Window> windows =
                cutter.cutLabelled(CellLog.of(trace(1, 101, t -> -3.6))).windows();

        assertThat(windows).extracting(Window::endS).containsExactly(20.0, 50.0, 80.0);
        assertThat(windows.get(0).counts()).containsExactly(3_995_000, 3_985_000);
        assertThat(windows.get(1).label()).isCloseTo(0.95, within(1e-12));
    }

    @Test
    void aForecastIsLabelledWithTheNextReadingAndSeesOnlyDifferences() {
        Cutter cutter = cutter(Target.TEMPERATURE, "{inputs: [current, temperature], steps: 2, period: 20 s}");
        CellLog cell = CellLog.of(trace(20, 4, t -> -1));
        Window first = cutter.cut(cell).windows().get(0);

        assertThat(cutter.cut(cell).windows()).hasSize(3);
        assertThat(cutter.cutLabelled(cell).windows()).hasSize(2);
        assertThat(first.label()).isEqualTo(25.4);
        assertThat(first.trivial()).isEqualTo(25.2);
        assertThat(Estimator.row(Target.TEMPERATURE, List.of("current", "temperature"), first.counts()))
                .containsExactly(-1_000_000, -200, -1_000_000, 0);
    }

    @Test
    void eachDischargeGivesOneWindowFromTheRowBeforeItToItsLast() {
        DoubleUnaryOperator current = t -> t < 20 || t == 50 || t == 100 ? 0 : t < 100 ? -3.6 : t < 150 ? 1 : -1;
        Cutter cutter = cutter(Target.CAPACITY, "{inputs: [time, interval], steps: 3}");
        List<Window> windows = cutter.cut(CellLog.of(trace(10, 20, current))).windows();

        assertThat(windows).hasSize(2);
        assertThat(windows.get(0).counts()).containsExactly(10_000, 0, 50_000, 40_000, 90_000, 40_000);
        assertThat(windows.get(0).trivial()).isCloseTo(0.065, within(1e-12));
    }

    @Test
    void sohIsEachRecordsCapacityOverTheFirst() {
        Trace discharge = trace(10, 2, t -> -1);
        CellLog cell = new CellLog(
                "cell",
                List.of(discharge, trace(10, 2, t -> 1), discharge),
                List.of(new CellLog.CapacityCheck(0, 2), new CellLog.CapacityCheck(2, 1.5)),
                List.of(),
                List.of());

        assertThat(cutter(Target.SOH, "{steps: 1}").cutLabelled(cell).windows())
                .extracting(Window::label)
                .containsExactly(1.0, 1.0, 0.75, 0.75);
    }

    @Test
    void noWindowIsInventedBetweenRowsThatLieFarApart() {
        Cutter cutter = cutter(Target.SOC, "{steps: 5, period: 1 s}");
        assertThatThrownBy(() -> cutter.cut(CellLog.of(trace(60, 10, t -> -1))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no stretch that gives 5 samples");
    }

    @Test
    void aChargeHasNoSocBecauseItDidNotStartFull() {
        Cutter cutter = cutter(Target.SOC, "{steps: 2, capacity_Ah: 0.1}");
        assertThatThrownBy(() -> cutter.cutLabelled(CellLog.of(trace(10, 30, t -> 1))))
                .hasMessageContaining("its SOC is unknown");
    }

    @Test
    void validationTakesWholeRecords() {
        CellLog cell =
                new CellLog("cell", Collections.nCopies(10, trace(1, 8, t -> -1)), List.of(), List.of(), List.of());
        Windows windows = cutter(Target.SOC, "{steps: 2, capacity_Ah: 1}").cut(cell);
        SequenceData data = SequenceData.holdingOut(List.of(windows), 0.3, 1, List.of());

        List<Integer> held = data.windows(Split.VALIDATION).stream()
                .map(Window::record)
                .distinct()
                .toList();
        assertThat(held).hasSize(3);
        assertThat(data.windows(Split.TRAIN)).hasSize(7 * 7).noneMatch(window -> held.contains(window.record()));
    }
}

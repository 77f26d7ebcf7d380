package io.celltwin.datagen.internal.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.features.internal.CountScale;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Yaml;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

class SensorsTest {
    @Test
    void aReadingIsGainThenOffsetThenDrift() {
        Readings readings = read("""
                {period: 12 h, current_step_A: 0.001, current_gain_error: 0.1, current_offset_A: -0.05,
                 current_drift_A_per_day: 0.02}""", 1, 1, 1);
        assertThat(readings.current()).containsExactly(1050, 1060, 1070);
    }

    @Test
    void aStatedRangeSaturates() {
        assertThat(read("{current_step_A: 0.01, current_range_A: [-1, 1.5]}", -2, 0.504, 2)
                        .current())
                .containsExactly(-100, 50, 150);
    }

    @Test
    void noiseHasItsStatedSizeAndEachChannelItsOwn() {
        int n = 100_000;
        Readings readings = read("""
                {current_step_A: 0.001, current_noise_A: 0.02, voltage_step_V: 0.001, voltage_noise_V: 0.02}
                """, new double[n]);
        assertThat(Math.sqrt(meanProduct(readings.current(), readings.current())))
                .isCloseTo(20, within(0.2));
        assertThat(meanProduct(readings.current(), readings.voltage()) / 400).isCloseTo(0, within(0.015));
        assertThat(readings.temperature()).containsOnly(0);
    }

    @Test
    void aDroppedSampleRepeatsTheLastGoodOne() {
        double[] ramp = IntStream.range(0, 10_000).mapToDouble(i -> i * 1e-4).toArray();
        Readings readings = read("{current_step_A: 0.0001, dropped: 0.2}", ramp);
        for (int i = 0; i < ramp.length; i++) {
            assertThat((int) readings.current()[i]).isEqualTo(readings.dropped()[i] ? readings.current()[i - 1] : i);
        }
        assertThat(IntStream.range(0, ramp.length)
                        .filter(i -> readings.dropped()[i])
                        .count())
                .isBetween(1850L, 2150L);
    }

    @Property(tries = 300, seed = "1")
    void perfectSensorsGiveTheNearestCount(@ForAll @DoubleRange(min = -9, max = 9) @Scale(4) double currentA) {
        assertThat(read("{current_step_A: 0.0003}", currentA).current()[0])
                .isEqualTo(CountScale.count(currentA, 0.0003));
    }

    @Property(tries = 100, seed = "1")
    void theDefaultCountSuitsAnyCell(@ForAll @DoubleRange(min = -6, max = 4) double logPeakA) {
        double peakA = Math.pow(10, logPeakA);
        assertThat(peakA / sensors(Yaml.parse("{}", "sensors"), peakA).counts().currentA())
                .isBetween(32767 / 5.01, 32767 / 2.0);
    }

    @Test
    void aStepTooFineForTheDesignIsRefused() {
        assertThatThrownBy(() -> sensors(Yaml.parse("{current_step_A: 0.001}", "sensors"), 300))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("current_step_A", "reach 32.8 A", "up to 300 A", "Give 0.01 or more");
    }

    private static Sensors sensors(Node section, double peak) {
        return new Sensors(List.of(section), channel -> peak, 86_400, channel -> 0);
    }

    private static Readings read(String keys, double... truth) {
        Node section = Yaml.parse(keys, "sensors");
        double[] copy = Arrays.copyOf(truth, truth.length);
        return sensors(section, 2).instrument(section, 1).read(copy, copy, copy, truth.length);
    }

    private static double meanProduct(short[] a, short[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum() / a.length;
    }
}

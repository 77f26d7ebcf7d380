package io.celltwin.simulator.internal.engine;

import static io.celltwin.support.internal.Durations.DAY_S;
import static io.celltwin.support.internal.Durations.YEAR_S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.profiles.internal.Profile;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AgingInUseTest {
    private static final Profile WALK = Recorded.profile("{kind: random-walk, current_A: 2, pulse: 47 s}");

    /** Every listed law, with keys for those that need some. */
    static Stream<String> laws() {
        Map<String, String> keys = Map.of(
                "square-root",
                ", cycles: 100, capacity_loss: 0.05, resistance_gain: 0.2",
                "power-law",
                ", capacity: [{in: full-cycles, coefficient: 0.001, exponent: 0.7,"
                        + " factors: [{depth: [0, 1], values: [0.2, 1]}]}]");
        return Aging.LAW_NAMES.stream().map(law -> "aging: {law: " + law + keys.getOrDefault(law, "") + "}");
    }

    @Test
    void aYearOnTheShelfCostsWhatTheLawSays() {
        RunConditions hot = new RunConditions(1, 1, Ambient.constant(40), DAY_S, 1);
        Cell cell = TestCells.bare("aging: {law: xu2018}");

        RunResult end = Recorded.of(cell, Recorded.profile("{kind: storage}"), hot, Until.time(YEAR_S))
                .end();

        assertThat(1 - end.health().capacitySoh()).isCloseTo(0.1115277, within(1e-7));
    }

    /** The law is given the mean SOC, where the run integrates over every SOC on the way, so they differ a little. */
    @ParameterizedTest
    @MethodSource("laws")
    void steadyCyclingCostsWhatTheLawSays(String law) {
        Cell cell = TestCells.bare(law);
        Profile cycle = Recorded.sentences("Discharge at 1C until 10 % SOC", "Charge at 1C until 90 % SOC");

        RunResult end = Recorded.of(cell, cycle, Recorded.from(0.9, 3600), Until.passes(200))
                .end();

        Health expected = cell.healthAfter(new Stress(0.5, 25, 0.8, 1, 1), end.durationS(), 200);
        assertThat(1 - end.health().capacitySoh()).isCloseTo(1 - expected.capacitySoh(), withinPercentage(0.3));
        assertThat(end.health().resistanceFactor()).isCloseTo(expected.resistanceFactor(), within(2e-4));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void thePeriodChangesNothing(String law) {
        Cell cell = TestCells.typical(law);
        Recorded fine = Recorded.of(cell, WALK, Recorded.from(1, 1), Until.time(DAY_S));
        Recorded coarse = Recorded.of(cell, WALK, Recorded.from(1, 600), Until.time(DAY_S));

        assertThat(coarse.end().health()).isEqualTo(fine.end().health());
        for (int i = 0; i < coarse.voltageV().length; i++) {
            assertThat(coarse.voltageV()[i]).isCloseTo(fine.voltageV()[600 * i], within(1e-9));
            assertThat(coarse.degC()[i]).isCloseTo(fine.degC()[600 * i], within(1e-9));
            assertThat(coarse.soc()[i]).isCloseTo(fine.soc()[600 * i], within(1e-9));
            assertThat(coarse.capacitySoh()[i]).isCloseTo(fine.capacitySoh()[600 * i], within(1e-9));
        }
    }

    /** A half cycle lasts 13 windows here, so a loss that was added at its end would stand at 13 times the mean. */
    @ParameterizedTest
    @MethodSource("laws")
    void damageArrivesWithoutSpikes(String law) {
        Profile slow = Recorded.profile("{kind: constant, current_A: 0.075}");
        double[] soh = Recorded.of(TestCells.bare(law), slow, Recorded.from(1, 7200), Until.time(30 * DAY_S))
                .capacitySoh();

        double[] losses = IntStream.range(soh.length / 2, soh.length)
                .mapToDouble(i -> soh[i - 1] - soh[i])
                .toArray();
        double mean = Arrays.stream(losses).average().orElseThrow();
        assertThat(Arrays.stream(losses)).allSatisfy(loss -> assertThat(loss).isBetween(0.0, 4.5 * mean));
        assertThat(mean).isPositive();
    }

    @Test
    void capacityAndResistanceFeedBackIntoTheCircuit() {
        Cell cell = TestCells.bare(
                "rc: [{r_ohm: 0.03, tau_s: 1}]", "aging: {law: xu2018, resistance_gain_per_capacity_loss: 2.5}");
        RunConditions worn = new RunConditions(1, 0.8, Ambient.constant(25), 1, 1, false);

        RunResult end = Recorded.of(cell, Recorded.sentences("Discharge at 1 A"), worn, Until.passes(1))
                .end();

        assertThat(end.durationS()).isCloseTo(0.8 * 7200, within(1e-4));
        assertThat(end.voltageV()).isCloseTo(3 - 1.5 * 0.08, within(1e-7));
        assertThat(end.health().resistanceSoh()).isCloseTo(0.5, within(1e-7));
    }

    @Test
    void aCellThatStartsWornGoesOnFromThatPointOfItsCurve() {
        Cell cell = TestCells.bare("aging: {law: square-root, cycles: 100, capacity_loss: 0.1}");
        Profile cycle = Recorded.sentences("Discharge at 1C", "Charge at 1C");
        RunConditions worn = new RunConditions(1, 0.9, Ambient.constant(25), 3600, 1);

        assertThat(Recorded.of(cell, cycle, worn, Until.passes(21))
                        .end()
                        .health()
                        .capacitySoh())
                .isCloseTo(0.89, within(1e-7));
    }

    @Test
    void aLifeThatCannotReachItsSohIsRefused() {
        Until worn = new Until(Double.POSITIVE_INFINITY, 0.8, Until.NO_PASS_LIMIT);

        assertThatThrownBy(() -> Recorded.of(TestCells.bare(), WALK, Recorded.from(1, 600), worn))
                .hasMessageContaining("does not age");
    }
}

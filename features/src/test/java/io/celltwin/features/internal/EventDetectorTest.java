package io.celltwin.features.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A cell of 2 Ah between 3 and 4.2 V, whose voltage is 3.1 + SOC at rest and drops 50 mV an ampere. */
class EventDetectorTest {
    private static final EventRules RULES = new EventRules(2_000_000, 3_000_000, 4_200_000, 3_200_000, 7_200_000);
    private static final double ONE = EventRules.SHARE_ONE;

    private final List<CellEvent> events = new ArrayList<>();
    private final EventDetector detector = new EventDetector(RULES, events::add);
    private final Random random = new Random(1);
    private double soc = 0.9;

    /** Samples from 1 to 30 s apart, the first of them at once. */
    private void flow(double currentA, double seconds) {
        for (double left = seconds, stepS = 0; left > 0; stepS = Math.min(left, 1 + random.nextInt(30))) {
            left -= stepS;
            soc += currentA * stepS / 7200;
            push(stepS, currentA, 3.1 + soc + 0.05 * currentA);
        }
    }

    private void push(double stepS, double currentA, double voltageV) {
        detector.push((int) (1000 * stepS), (int) (1e6 * currentA), (int) Math.round(1e6 * voltageV), 25_000);
    }

    private <T> List<T> found(Class<T> kind) {
        detector.gap();
        return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    @Test
    void aStretchHoldsTheCurveAtEvenChargeAndTheStepBeforeIt() {
        flow(0, 60);
        flow(-2, 300 + 0.4 * 3600);

        int[] row = EventFeature.row(found(CellEvent.Stretch.class).get(0)).orElseThrow();

        assertThat(EventFeature.CHARGE.of(row) / ONE).isBetween(0.37, 0.4);
        assertThat(EventFeature.C_RATE.of(row) / ONE).isEqualTo(-1);
        assertThat(EventFeature.STEP_RESISTANCE.of(row)).isCloseTo(100_000, within(2));
        // One volt for the whole capacity, whose root is 1, in thousandths.
        assertThat(Arrays.stream(row, EventFeature.SLOPE_1.index(), row.length))
                .hasSize(8)
                .allMatch(slope -> Math.abs(slope - 1000) <= 1);
    }

    @Test
    void aLongStretchComesInPartsAndAJumpOfTheVoltageEndsOne() {
        flow(-1, 300 + 0.69 * 7200);
        assertThat(found(CellEvent.Stretch.class))
                .extracting(stretch -> stretch.voltagesUv().length)
                .containsExactly(33, 13);

        events.clear();
        soc = 0.3;
        flow(1, 1500);
        soc = 0.3;
        flow(1, 1500);
        assertThat(found(CellEvent.Stretch.class)).hasSize(2).allMatch(stretch -> stretch.voltagesUv().length <= 11);
    }

    @Test
    void twoLongRestsPairAcrossSleepButNotAcrossAGap() {
        flow(0, 1900);
        flow(-1, 1800);
        flow(0, 10);
        push(5 * 86_400, 0.01, 3.1 + soc);
        flow(-1, 1800);
        detector.gap();
        flow(0, 1900);

        assertThat(found(CellEvent.Rest.class))
                .extracting(CellEvent.Rest::anchorUv, CellEvent.Rest::charge)
                .containsExactly(
                        Tuple.tuple(0, 0), Tuple.tuple(4_000_000, -EventRules.SHARE_ONE / 4), Tuple.tuple(0, 0));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1", "1, 0"})
    void aFullCycleNeedsATaperAndCountsASlowTail(double taperA, int cycles) {
        push(0, 1, 4.2);
        push(60, taperA, 4.2);
        soc = 1;
        flow(-4, 1530);
        flow(0, 300);
        flow(-1, 1080);
        flow(1, 600);

        assertThat(found(CellEvent.FullCycle.class)).hasSize(cycles).allSatisfy(cycle -> {
            assertThat(cycle.charge() / ONE).isCloseTo(1, within(1e-4));
            assertThat(cycle.rate() / ONE).isEqualTo(0.5);
        });
    }

    @Test
    void anOpenSenseWireIsAGap() {
        flow(-1, 1000);
        push(10, -1, 0);
        flow(-1, 1000);

        assertThat(found(CellEvent.Window.class))
                .extracting(CellEvent.Window::durationS)
                .containsExactly(1000, 1000);
        assertThat(found(CellEvent.Stretch.class)).isEmpty();
    }

    @Property(seed = "1", tries = 200)
    void theRootIsExact(@ForAll @LongRange(min = 0, max = (1L << 62) - 1) long value) {
        assertThat((long) IntegerRoot.of(value))
                .isEqualTo(BigInteger.valueOf(value).sqrt().longValue());
    }
}

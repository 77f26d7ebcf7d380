package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cell;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.support.InputException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepsTest {
    private final Cell bare = TestCells.bare();
    private final Cell typical = TestCells.typical();

    @Test
    void aStopIsLocatedInsideTheTimeStep() {
        Recorded run = Recorded.of(
                bare, Recorded.sentences("Discharge at 1 A until 3.5003 V"), Recorded.from(1, 600), Until.passes(1));

        assertThat(run.end().durationS()).isCloseTo((0.95 - 0.5003) * 7200, within(1e-5));
        assertThat(run.reasons()).containsExactly("3.5003 V");
        assertThat(run.voltageV()).hasSize(6);
    }

    @Test
    void aHoldDecaysWithTheTimeConstantOfResistanceAndCapacity() {
        Recorded run = Recorded.of(bare, 0.5, "Hold at 3.6 V until 20 mA");

        double tauS = 0.05 * 7200;
        assertThat(run.end().durationS()).isCloseTo(tauS * Math.log(2 / 0.02), within(0.1));
        assertThat(run.currentA()[500]).isCloseTo(2 * Math.exp(-500 / tauS), within(1e-4));
        assertThat(run.voltageV()).containsOnly(3.6);
    }

    @Test
    void aResistorDrainsTheCellExponentially() {
        Recorded run = Recorded.of(bare, 1, "Discharge at 1.95 Ohm for 30 min");

        assertThat(3 + run.end().soc()).isCloseTo(4 * Math.exp(-1800 / (2 * 7200.0)), within(1e-5));
    }

    @Test
    void aPowerHoldsAtEverySample() {
        Recorded run = Recorded.of(typical, 0.9, "Discharge at 8 W until 3.2 V");

        for (int i = 0; i < run.currentA().length; i++) {
            assertThat(run.currentA()[i] * run.voltageV()[i]).isCloseTo(-8, within(1e-9));
        }
        assertThat(run.end().voltageV()).isCloseTo(3.2, within(1e-6));
    }

    @Test
    void eachStepSaysWhyItEnded() {
        Recorded run = Recorded.of(
                typical,
                1,
                "Charge at 1C for 1 h",
                "Discharge at 1C until 0.5 Ah or 3 V",
                "Discharge at 3C until 35 degC",
                "Rest until 26 degC",
                "Discharge at 1C until 2 V",
                "Charge at C/2 for 1 day or until 80 % SOC",
                "Rest until 07:30",
                "Rest for 1 min");

        assertThat(run.reasons())
                .containsExactly(
                        "upper voltage limit",
                        "0.5 Ah",
                        "35 degC",
                        "26 degC",
                        "lower voltage limit",
                        "80 % SOC",
                        "07:30",
                        "time");
        assertThat(run.steps().get(1).chargeAh()).isCloseTo(-0.5, within(1e-9));
        assertThat(run.end().durationS()).isEqualTo(7.5 * 3600 + 60);
        assertThat(run.end().soc()).isCloseTo(0.8, within(1e-8));
    }

    @Test
    void aStepEndsAtEmptyAndAtFull() {
        Recorded run = Recorded.of(bare, 0.5, "Discharge at 1C for 2 h", "Charge at 1C for 2 h");

        assertThat(run.reasons()).containsExactly("empty (SOC 0)", "full (SOC 1)");
        assertThat(run.end().durationS()).isCloseTo(5400, within(1e-4));
    }

    @Test
    void aRestAndAHoldMaySitOnALimit() {
        Recorded run = Recorded.of(typical, 0.9, "Hold at 4.2 V for 3 days", "Rest for 1 h");

        assertThat(run.reasons()).containsExactly("time", "time");
        assertThat(run.end().soc()).isCloseTo(1, within(1e-6));
    }

    @Test
    void aSlowStepHasNoHiddenCap() {
        Recorded run = Recorded.of(
                bare, Recorded.sentences("Discharge at 1 mA until 3.4 V"), Recorded.from(1, 3600), Until.passes(1));

        assertThat(run.end().durationS() / 3600).isCloseTo(1199.9, within(1e-6));
    }

    @Test
    void aVoltageThatDipsPastAStopAndRecoversIsCaught() {
        Cell cell = TestCells.bare("rc: [{r_ohm: 0.05, tau_s: 2}, {r_ohm: 0.2, tau_s: 30}]");
        String[] before = {"Discharge at 2 A for 2 min", "Rest for 8 s"};
        Recorded free = Recorded.of(cell, 0.9, before[0], before[1], "Discharge at 1 A for 60 s");
        double[] last = Arrays.copyOfRange(free.voltageV(), 128, 188);
        double dipV = Arrays.stream(last).min().orElseThrow();
        assertThat(Math.min(last[0], last[59])).isGreaterThan(dipV + 0.005);

        String stopped = "Discharge at 1 A for 60 s or until " + (dipV + 0.001) + " V";
        assertThat(Recorded.of(cell, 0.9, before[0], before[1], stopped).end().durationS())
                .isLessThan(135);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Rest until 3 V",
                "Hold at 3.8 V until 100 % SOC",
                "Hold at 3.8 V until 4 V",
                "Discharge at 0 A until 3 V",
                "Discharge at 1e-9 A until 3 V",
                "Rest until > 40 degC"
            })
    void aStepThatCanNeverEndIsRefused(String step) {
        assertThatThrownBy(
                        () -> Recorded.of(typical, Recorded.sentences(step), Recorded.from(0.5, 600), Until.passes(1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("can never end");
    }

    @Test
    void aRestMayWaitForSummer() {
        RunConditions year = new RunConditions(0.5, 1, new Ambient.Wave(10, 0, 15), 86400, 1);
        Recorded run = Recorded.of(bare, Recorded.sentences("Rest until 17.5 degC"), year, Until.passes(1));

        assertThat(run.end().durationS() / 86400).isCloseTo(200 - 365 / 6.0, within(0.01));
    }

    @Test
    void aPowerOutOfReachIsRefusedWithWhatIsPossible() {
        assertThatThrownBy(() -> Recorded.of(bare, 1, "Discharge at 1 kW for 1 s"))
                .hasMessageContaining("cannot deliver 1000 W")
                .hasMessageContaining("at most 75 W");
    }

    @Test
    void aPowerThatGoesOutOfReachEndsItsStep() {
        Recorded run = Recorded.of(TestCells.bare("voltage_limits_V: [0, 5]"), 1, "Discharge at 70 W for 1 h");

        assertThat(run.reasons()).containsExactly("power limit");
        assertThat(3 + run.end().soc()).isCloseTo(Math.sqrt(4 * 0.05 * 70), within(1e-4));
    }

    @Test
    void aHoldBeyondTheLimitsIsRefused() {
        assertThatThrownBy(() -> Recorded.of(typical, 1, "Hold at 4.3 V for 1 h"))
                .hasMessageContaining("from 2.7 to 4.2 V");
    }

    @ParameterizedTest
    @ValueSource(strings = {"constant", "square, period: 30 min", "random-walk, pulse: 1 min"})
    void aStudysLoadTurnsRoundAtTheLimits(String kind) {
        Recorded run = Recorded.of(
                typical,
                Recorded.profile("{current_A: 2, kind: " + kind + "}"),
                Recorded.from(1, 1),
                Until.time(20 * 3600));

        assertThat(run.end().reason()).isEqualTo(RunResult.Reason.TIME);
        assertThat(run.voltageV()).hasSize(20 * 3600);
        assertThat(run.currentA()[0]).isNegative();
        assertThat(Arrays.stream(run.voltageV()).min().orElseThrow()).isBetween(2.7 - 1e-4, 2.72);
        assertThat(Arrays.stream(run.voltageV()).max().orElseThrow()).isBetween(4.19, 4.2 + 1e-4);
        assertThat(Arrays.stream(run.currentA()).map(Math::abs).max().orElseThrow())
                .isBetween(1.9, 2.0);
    }

    @Test
    void aLoadThatFitsNeitherWayIsRefused() {
        assertThatThrownBy(() -> Recorded.of(
                        typical,
                        Recorded.profile("{kind: constant, current_A: 100}"),
                        Recorded.from(1, 1),
                        Until.time(3600)))
                .hasMessageContaining("as soon as it starts");
    }

    @Test
    void aProtocolThatNeverRechargesStalls() {
        Recorded run = Recorded.of(
                bare, Recorded.sentences("Discharge at 1C until 3.4 V"), Recorded.from(1, 1), Until.time(1e6));

        assertThat(run.end().reason()).isEqualTo(RunResult.Reason.STALLED);
        assertThat(run.end().durationS()).isCloseTo(1800, within(1e-3));
    }

    @Test
    void aHundredCcCvCyclesWithoutAgingKeepTheirCapacity() {
        Recorded run = Recorded.of(
                typical.withAging(null),
                Recorded.profile("{kind: cc-cv, rest: 30 min}"),
                Recorded.from(1, 600),
                Until.passes(101));

        double[] dischargedAh = run.steps().stream()
                .filter(step -> step.step().text().equals("Discharge"))
                .skip(1)
                .mapToDouble(StepEnd::chargeAh)
                .toArray();
        assertThat(dischargedAh).hasSize(100);
        assertThat(Arrays.stream(dischargedAh))
                .allSatisfy(ah -> assertThat(ah).isCloseTo(dischargedAh[0], within(2e-5)));
    }
}

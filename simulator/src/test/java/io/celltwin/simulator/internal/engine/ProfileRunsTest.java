package io.celltwin.simulator.internal.engine;

import static io.celltwin.support.internal.Durations.DAY_S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cell;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.profiles.internal.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileRunsTest {
    private final Cell cell = TestCells.typical().withAging(null);

    @TempDir
    private Path folder;

    private Recorded once(String profile, double soc) {
        return Recorded.of(cell, Recorded.profile(profile), Recorded.from(soc, 1), Until.passes(1));
    }

    private static List<StepEnd> named(Recorded run, String text) {
        return run.steps().stream()
                .filter(step -> step.step().text().equals(text))
                .toList();
    }

    private String file(String text) throws IOException {
        return "'" + Files.writeString(folder.resolve("load.csv"), text) + "'";
    }

    @Test
    void aSquareWaveRestsForHalfOfEachPeriod() {
        double[] currentA =
                once("{kind: square, current_A: 1, period: 20 s, for: 40 s}", 1).currentA();

        for (int second = 0; second < 40; second++) {
            assertThat(currentA[second]).isEqualTo(second % 20 < 10 ? -1 : 0);
        }
    }

    @Test
    void aRandomWalkFollowsItsSeed() {
        Profile walk = Recorded.profile("{kind: random-walk, current_A: 1, pulse: 1 min, for: 1 h}");
        List<double[]> runs = List.of(1, 1, 2).stream()
                .map(seed -> new RunConditions(1, 1, Ambient.constant(25), 60, seed))
                .map(start -> Recorded.of(cell, walk, start, Until.passes(1)).currentA())
                .toList();

        assertThat(runs.get(0)).isEqualTo(runs.get(1)).isNotEqualTo(runs.get(2));
        for (int pulse = 1; pulse < 60; pulse++) {
            assertThat(runs.get(0)[pulse]).isBetween(-1.0, 0.0).isCloseTo(runs.get(0)[pulse - 1], within(0.25));
        }
    }

    @Test
    void aTurningLoadStaysInItsWindow() {
        double[] soc = once("{kind: constant, current_C: 1, soc_min: 0.3, soc_max: 0.7, for: 3 h}", 0.5)
                .soc();

        assertThat(Arrays.stream(soc).min().orElseThrow()).isCloseTo(0.3, within(3e-4));
        assertThat(Arrays.stream(soc).max().orElseThrow()).isCloseTo(0.7, within(3e-4));
    }

    @Test
    void ccCvTapersToItsCutoff() {
        Recorded run = once("{kind: cc-cv, cutoff_A: 0.2}", 1);

        assertThat(run.reasons()).containsExactly("lower voltage limit", "upper voltage limit", "0.2 A");
        assertThat(run.end().currentA()).isCloseTo(0.2, within(1e-6));
        assertThat(run.end().voltageV()).isCloseTo(4.2, within(1e-6));
    }

    @Test
    void storageReachesItsSocFromEitherSide() {
        for (double start : new double[] {0.1, 1}) {
            assertThat(once("{kind: storage, soc: 0.6, for: 1 h}", start).end().soc())
                    .isCloseTo(0.6, within(1e-8));
        }
    }

    @Test
    void hppcPulsesAtEveryTenthOfSoc() {
        Recorded run = once("{kind: hppc, rest: 10 min}", 0.3);

        List<StepEnd> pulses = named(run, "Discharge pulse");
        assertThat(pulses).hasSize(9);
        for (int i = 0; i < 9; i++) {
            assertThat(pulses.get(i).soc()).isCloseTo(0.9 - 0.1 * i - 10 / 3600.0, within(1e-8));
            assertThat(named(run, "Charge pulse").get(i).chargeAh()).isCloseTo(1.5 * 10 / 3600, within(1e-9));
        }
    }

    @Test
    void aFileOfCurrentIsScaledAndLoopedUntilItsStop() throws IOException {
        String load = file("Test Time / s,Current / A\n0,-2\n10,-2\n20,1\n");
        Recorded run = once("[{kind: file, file: " + load + ", scale: 2, until: 50 % SOC}]", 0.6);

        assertThat(run.reasons()).containsExactly("50 % SOC");
        assertThat(run.currentA()[25]).isCloseTo(-4, within(1e-9));
        assertThat(run.currentA()[35]).isCloseTo(-1, within(1e-9));
        assertThat(run.end().durationS()).isCloseTo(14 * 20 + 5, within(1e-4));
    }

    @Test
    void aFileOfPowerIsMetAtEverySample() throws IOException {
        Recorded run = once("[{kind: file, file: " + file("time_min,power_W\n0,-10\n1,5\n") + "}]", 0.5);

        assertThat(run.reasons()).containsExactly("end of the file");
        for (int second = 0; second < 60; second++) {
            assertThat(run.currentA()[second] * run.voltageV()[second]).isCloseTo(second / 4.0 - 10, within(1e-6));
        }
    }

    @Test
    void brakingPowerThatAFullCellCannotTakeIsLeftOutAndCounted() throws IOException {
        Recorded run = once("[{kind: file, file: " + file("time_s,current_A\n0,1\n10,1\n10,-2\n60,-2\n") + "}]", 1);

        assertThat(run.steps().get(0).pausedS()).isCloseTo(10, within(1e-6));
        assertThat(run.steps().get(0).chargeAh()).isCloseTo(-100 / 3600.0, within(1e-9));
    }

    @Test
    void aLoneFileIsRechargedThroughALife() throws IOException {
        Profile load = Recorded.profile("{kind: file, file: " + file("time_s,current_A\n0,-1\n60,-3\n") + "}");
        Recorded run = Recorded.of(cell, load, Recorded.from(1, 600), Until.time(DAY_S));

        assertThat(run.end().reason()).isEqualTo(RunResult.Reason.TIME);
        assertThat(named(run, "file")).hasSizeGreaterThan(5);
    }

    @Test
    void aDayOfDrivingParkingAndChargingKeepsToTheClock() throws IOException {
        String schedule = file("time,speed km/h\n0,0\n20,90\n200,90\n220,0\n");
        Profile day = Recorded.profile("""
                - Rest until 07:30
                - {kind: drive, file: %s, for: 40 min}
                - Rest until 22:00
                - Charge at C/4 until 90 %% SOC
                - Rest until 00:00
                """.formatted(schedule));
        Recorded run = Recorded.of(cell, day, Recorded.from(0.9, 600), Until.passes(3));

        assertThat(run.end().durationS()).isCloseTo(3 * DAY_S, within(1e-6));
        assertThat(named(run, "drive").get(2).startS()).isCloseTo(2 * DAY_S + 7.5 * 3600, within(1e-6));
        assertThat(named(run, "drive").get(2).soc()).isBetween(0.7, 0.8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"constant", "square, period: 1 min", "random-walk, pulse: 1 min"})
    void aTurningLoadThatStartsBeyondItsStopEndsAtOnce(String kind) {
        String load = "{kind: " + kind + ", current_C: 1, until: ";

        assertThat(once(load + "50 % SOC}", 0.3).steps().get(0).endS()).isZero();
        assertThat(once(load + "50 % SOC, start: charge}", 0.7).steps().get(0).endS())
                .isZero();
        assertThat(once(load + "50 % SOC}", 0.7).steps().get(0).soc()).isCloseTo(0.5, within(1e-6));
        assertThat(once(load + "above 50 % SOC}", 0.3).steps().get(0).soc()).isCloseTo(0.5, within(1e-6));
    }
}

package io.celltwin.fitting.internal;

import static java.util.function.DoubleUnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.celltwin.support.InputException;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Data that cannot give a twin is refused with the reason, and data that gives a poor one is warned of. */
class RefusalsTest {
    private final Random random = new Random(1);
    private final Trace drive = new Lab(1).drive("drive", 1);

    private static void assertRefused(Trace record, String reason) {
        assertThatThrownBy(() -> Lab.fit(List.of(record)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(record.name())
                .hasMessageContaining(reason);
    }

    @Test
    void nothing() {
        assertThatThrownBy(() -> Lab.fit(List.of())).hasMessageContaining("nothing to fit");
    }

    @Test
    void aLogWithoutRecords() {
        CellLog empty = new CellLog("empty", List.of(), List.of(), List.of(), List.of());

        assertThatThrownBy(() -> Lab.fit(List.of(empty), 1)).hasMessageContaining("no measured voltage");
    }

    @Test
    void aRest() {
        assertRefused(Lab.altered(drive, amperes -> 0, volts -> 3.7, identity()), "only rests");
    }

    @Test
    void aRestWithNoisySensors() {
        assertRefused(
                Lab.altered(
                        drive,
                        amperes -> random.nextGaussian(0.001, 0.002),
                        volts -> random.nextGaussian(3.7, 0.005),
                        identity()),
                "only rests");
    }

    @Test
    void aLoadProfile() {
        assertRefused(Lab.altered(drive, identity(), volts -> Double.NaN, identity()), "no measured voltage");
    }

    @Test
    void threeRows() {
        assertRefused(drive.slice(0, 3), "too short");
    }

    @Test
    void onePulse() {
        assertRefused(drive.slice(0, 6), "too little to find the capacity");
    }

    @Test
    void aVoltageThatHasNothingToDoWithTheCurrent() {
        assertRefused(
                Lab.altered(drive, identity(), volts -> random.nextDouble(2.5, 4.2), identity()), "no circuit follows");
    }

    @Test
    void aCurrentOfTheWrongSign() {
        assertRefused(Lab.altered(drive, amperes -> -amperes, identity(), identity()), "sign");
    }

    @Test
    void aShallowDischargeIsFittedWithAWarning() {
        assertThat(Lab.fit(List.of(drive.slice(0, drive.rows() / 4))).warnings())
                .anyMatch(line -> line.contains("describe only that window"))
                .anyMatch(line -> line.contains("none could be held out"));
    }

    @Test
    void oneConstantCurrentLeavesParametersUndetermined() {
        assertThat(Lab.fit(List.of(new Lab(2).constant("1C", 1))).warnings())
                .anyMatch(line -> line.startsWith("The data do not determine") && line.contains("ocv_V"));
    }
}

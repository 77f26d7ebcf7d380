package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cell;
import io.celltwin.profiles.internal.Ambient;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EquationsTest {
    @Property(tries = 12, seed = "1")
    void stridesAgreeWithSmallStepsThroughTheSameEquations(@ForAll long seed) {
        Cell cell = TestCells.everything("voltage_limits_V: [1, 6]");
        String[] steps = RandomSteps.of(seed, 6);
        Recorded run = Recorded.of(cell, 0.55, steps);
        PlainCell plain = new PlainCell(cell, 0.55, 25);

        int second = 0;
        for (int step = 0; step < steps.length && run.reasons().get(step).equals("time"); step++) {
            DoubleBinaryOperator load = load(steps[step]);
            for (; second < run.steps().get(step).endS(); second++) {
                assertThat(run.voltageV()[second]).isCloseTo(plain.voltageV(load), within(3e-4));
                assertThat(run.degC()[second]).isCloseTo(plain.surfaceDegC(), within(0.02));
                assertThat(run.soc()[second]).isCloseTo(plain.soc(), within(1e-4));
                plain.runOneSecond(load);
            }
        }
        assertThat(second).isPositive();
    }

    private static DoubleBinaryOperator load(String step) {
        String[] words = step.split(" ", -1);
        if (words[0].equals("Rest")) {
            return (volts, ohms) -> 0;
        }
        double size = Double.parseDouble(words[2]);
        double signed = words[0].equals("Charge") ? size : -size;
        return switch (words[3]) {
            case "A" -> (volts, ohms) -> signed;
            case "W" -> (volts, ohms) -> (Math.sqrt(volts * volts + 4 * ohms * signed) - volts) / (2 * ohms);
            case "V" -> (volts, ohms) -> (size - volts) / ohms;
            default -> (volts, ohms) -> -volts / (size + ohms);
        };
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 7, 900})
    void anyNumberOfPairsStepsExactlyAtAnyPeriod(double periodS) {
        double[] tausS = {0.001, 3, 40, 500, 1e5};
        Cell cell = TestCells.bare("""
                rc: [{r_ohm: 0.01, tau_s: 0.001}, {r_ohm: 0.01, tau_s: 3}, {r_ohm: 0.01, tau_s: 40},
                     {r_ohm: 0.01, tau_s: 500}, {r_ohm: 0.01, tau_s: 100000}]
                """);
        Recorded run = Recorded.of(
                cell, Recorded.sentences("Discharge at 1 A for 1 h"), Recorded.from(1, periodS), Until.passes(1));

        for (int i = 0; i < run.voltageV().length; i++) {
            double expectedV = 4 - i * periodS / 7200 - 0.05;
            for (double tauS : tausS) {
                expectedV += 0.01 * Math.expm1(-i * periodS / tauS);
            }
            assertThat(run.voltageV()[i]).isCloseTo(expectedV, within(1e-8));
        }
    }

    @Test
    void oneNodeWarmsExponentially() {
        Cell cell = TestCells.bare("thermal: {heat_capacity_J_per_K: 40, conductance_W_per_K: 0.1}");
        double[] degC = Recorded.of(cell, 1, "Discharge at 2 A for 30 min").degC();

        for (int second = 0; second < degC.length; second++) {
            assertThat(degC[second]).isCloseTo(25 - 2 * Math.expm1(-second / 400.0), within(2e-3));
        }
    }

    @Test
    void aCellWithoutAThermalNodeStaysAtTheAmbient() {
        Ambient wave = new Ambient.Wave(20, 10, 0);
        RunConditions day = new RunConditions(1, 1, wave, 600, 1);
        double[] degC = Recorded.of(TestCells.bare(), Recorded.sentences("Rest for 1 day"), day, Until.passes(1))
                .degC();

        for (int i = 0; i < degC.length; i++) {
            assertThat(degC[i]).isCloseTo(wave.degC(600.0 * i), within(0.03));
        }
    }

    @Test
    void entropicHeatChangesSignWithTheCurrent() {
        Cell cell = TestCells.bare(
                "r0_ohm: 1.0e-9",
                "entropic_V_per_K: 0.0002",
                "thermal: {heat_capacity_J_per_K: 40, conductance_W_per_K: 0}");
        Recorded run = Recorded.of(cell, 1, "Discharge at 1 A for 1 h", "Charge at 1 A for 1 h");

        assertThat(run.degC()[3600] + 273.15).isCloseTo(298.15 * Math.exp(-0.0002 * 3600 / 40), within(3e-3));
        assertThat(run.end().temperatureDegC()).isCloseTo(25, within(5e-3));
    }

    @Test
    void hysteresisStaysThroughARest() {
        Cell cell = TestCells.bare("hysteresis: {voltage_V: 0.02, rate: 10}");
        RunResult end = Recorded.of(cell, 0.5, "Charge at 1C until 60 % SOC", "Rest for 1 h")
                .end();

        assertThat(end.voltageV()).isCloseTo(3.6 - 0.02 * Math.expm1(-1), within(1e-8));
    }

    @Test
    void coulombicEfficiencyCostsOnlyWhenCharging() {
        Cell cell = TestCells.bare("coulombic_efficiency: 0.9");

        assertThat(Recorded.of(cell, 0.5, "Discharge at 1C until 1 Ah", "Charge at 1C until 1 Ah")
                        .end()
                        .soc())
                .isCloseTo(0.45, within(1e-8));
    }

    @Test
    void selfDischargeStopsAtEmpty() {
        Cell cell = TestCells.bare("self_discharge_per_day: 0.01");
        double[] soc = Recorded.of(
                        cell, Recorded.sentences("Rest for 30 days"), Recorded.from(0.2, 86400), Until.passes(1))
                .soc();

        assertThat(soc[10]).isCloseTo(0.1, within(1e-9));
        assertThat(soc[29]).isCloseTo(0, within(2e-6));
    }
}

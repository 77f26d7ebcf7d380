package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.Cell;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Conservation over random protocols, from nothing but the samples that a user would get. The constant part of each
 * tolerance is for the half period by which a sum of samples misplaces each step of the current.
 */
class BalanceTest {
    private static final double PERIOD_S = 0.05;
    private static final double CAPACITY_AS = 7200;
    private static final double START_SOC = 0.6;

    private final Cell cell = TestCells.typical().withAging(null);

    @Property(tries = 25, seed = "1")
    void theChargeThatFlowsIsTheChangeOfSoc(@ForAll long seed) {
        Recorded run = run(cell, seed);

        double storedAs = (run.end().soc() - START_SOC) * CAPACITY_AS;
        double stepsAs =
                3600 * run.steps().stream().mapToDouble(StepEnd::chargeAh).sum();
        double throughputAs = integral(run, i -> Math.abs(run.currentA()[i]));
        assertThat(stepsAs).isCloseTo(storedAs, within(1e-6));
        assertThat(integral(run, i -> run.currentA()[i])).isCloseTo(storedAs, within(0.3 + 1e-4 * throughputAs));
    }

    @Property(tries = 25, seed = "1")
    void theEnergyThatFlowsIsStoredOrKeptAsHeatOrLostToTheAmbient(@ForAll long seed) {
        Recorded run = run(cell, seed);

        double electricalJ = integral(run, i -> run.currentA()[i] * run.voltageV()[i]);
        double overpotentialJ = integral(run, i -> run.currentA()[i] * (run.voltageV()[i] - cell.ocvV(run.soc()[i])));
        double heatJ = 40 * (run.end().temperatureDegC() - 25) + 0.08 * integral(run, i -> run.degC()[i] - 25);
        double throughputJ = 3.7 * integral(run, i -> Math.abs(run.currentA()[i]));
        assertThat(heatJ).isCloseTo(overpotentialJ, within(0.3 + 1e-3 * heatJ));
        assertThat(chemicalJ(run.end().soc()) + heatJ).isCloseTo(electricalJ, within(1 + 2e-4 * throughputJ));
    }

    @Property(tries = 25, seed = "1")
    void noSampleLiesBeyondALimit(@ForAll long seed) {
        Recorded run = Recorded.of(TestCells.everything(), Math.floorMod(seed, 2), RandomSteps.of(seed, 30));

        assertThat(Arrays.stream(run.voltageV()).allMatch(volts -> volts > 2.68 && volts < 4.22))
                .isTrue();
        assertThat(Arrays.stream(run.soc()).allMatch(soc -> soc > -1e-9 && soc < 1 + 1e-9))
                .isTrue();
        assertThat(run.steps()).hasSize(30);
    }

    private static Recorded run(Cell cell, long seed) {
        return Recorded.of(
                cell, Recorded.sentences(RandomSteps.of(seed, 8)), Recorded.from(START_SOC, PERIOD_S), Until.passes(1));
    }

    private static double integral(Recorded run, IntToDoubleFunction value) {
        return PERIOD_S
                * IntStream.range(0, run.soc().length).mapToDouble(value).sum();
    }

    private double chemicalJ(double endSoc) {
        int slices = 2000;
        double width = (endSoc - START_SOC) / slices;
        return IntStream.range(0, slices)
                .mapToDouble(i -> CAPACITY_AS * width * cell.ocvV(START_SOC + (i + 0.5) * width))
                .sum();
    }
}

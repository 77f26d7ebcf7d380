package io.celltwin.cell.internal.aging;

import static io.celltwin.support.internal.Durations.YEAR_S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values were worked out apart from this code, from each law's equations. */
class PublishedLawsTest {
    private static final Offset<Double> LAST_DIGIT = within(6e-8);

    private static DegradationState fresh(AgingLaw law) {
        return law.start(soc -> 3.7);
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 25, 31536000, 0, 0, 0.0130559, 0.0578789",
        "1.0, 40, 31536000, 0, 0, 0.0590833, 0.1115277",
        "0.5, 25, 5760000, 0.8, 1000, 0.0321823, 0.0861781"
    })
    void xu(double soc, double degC, double seconds, double depth, double cycles, double linearFade, double loss) {
        DegradationState state = fresh(new Xu2018()).add(new Stress(soc, degC, depth, 1, 1), seconds, cycles);

        assertThat(state.capacityLoss()).isCloseTo(loss, LAST_DIGIT);
        assertThat(Xu2018.loss(linearFade)).isCloseTo(loss, within(2e-7));
        assertThat(state.resistanceGain()).isZero();
    }

    @Test
    void xuStressOfDepthAndEndOfLife() {
        assertThat(Xu2018.depthStress(1)).isCloseTo(5.88235e-5, within(1e-10));
        assertThat(Xu2018.depthStress(0.5)).isCloseTo(1.33108e-5, within(1e-10));
        assertThat(Xu2018.loss(0.163924)).isCloseTo(0.2, within(1e-6));
    }

    @Test
    void xuTakesItsTemperatureInKelvin() {
        double warm = fresh(new Xu2018()).add(Stress.storage(0.5, 40), 1, 0).capacityLoss();
        double room = fresh(new Xu2018()).add(Stress.storage(0.5, 25), 1, 0).capacityLoss();

        assertThat(warm / room).isCloseTo(2.690, within(5e-4));
    }

    /** The paper's product over cycles and our exponential part in the seventh decimal. */
    @ParameterizedTest
    @CsvSource({
        "1.0, 0.5, 298, 3.66000e-5, 0.0359390",
        "0.5, 0.75, 298, 2.27724e-5, 0.0225154",
        "0.8, 0.5, 308, 4.37076e-5, 0.0427671"
    })
    void millner(double depth, double soc, double kelvin, double firstLoss, double lossAfter1000) {
        Stress stress = new Stress(soc, kelvin - 273.15, depth, 1, 1);
        DegradationState state = fresh(new Millner2010(Double.POSITIVE_INFINITY));

        assertThat(state.add(stress, 7200, 1).capacityLoss()).isCloseTo(firstLoss, within(1.1e-9));
        assertThat(state.add(stress, 999 * 7200, 999).capacityLoss()).isCloseTo(lossAfter1000, within(1e-6));
    }

    @Test
    void millnerCalendarTermCostsAFifthInItsLife() {
        DegradationState state = fresh(new Millner2010(15)).add(Stress.storage(0.5, 24.85), 15 * YEAR_S, 0);

        assertThat(state.capacityLoss()).isCloseTo(1 - Math.exp(-0.2), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"25, 0.0239476, 0.0506545", "50, 0.1463483, 0.2394310"})
    void schmalstiegInStorage(double degC, double loss, double gain) {
        DegradationState state = fresh(new Schmalstieg2014()).add(Stress.storage(0.5, degC), YEAR_S, 0);

        assertThat(state.capacityLoss()).isCloseTo(loss, LAST_DIGIT);
        assertThat(state.resistanceGain()).isCloseTo(gain, LAST_DIGIT);
    }

    @Test
    void schmalstiegCountsThroughputBothWays() {
        double cyclesFor2000Ah = 2000 / (2 * 0.5 * 2.15);
        DegradationState state = fresh(new Schmalstieg2014()).add(new Stress(0.5, 35, 0.5, 1, 1), 0, cyclesFor2000Ah);

        assertThat(state.capacityLoss()).isCloseTo(0.1256000, LAST_DIGIT);
        assertThat(state.resistanceGain()).isCloseTo(0.2496491, LAST_DIGIT);
    }

    @Test
    void schmalstiegNeverHealsWhereItsFitsTurnNegative() {
        DegradationState flat = new Schmalstieg2014().start(soc -> 3.09).add(Stress.storage(0, 25), YEAR_S, 0);
        DegradationState shallow =
                new Schmalstieg2014().start(soc -> 3.725).add(new Stress(0.5, 25, 0.05, 1, 1), 0, 1000);

        assertThat(flat.capacityLoss()).isZero();
        assertThat(flat.resistanceGain()).isZero();
        assertThat(shallow.resistanceGain()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 25, 0.0425158, 0.0168264", "1.0, 40, 0.0942991, 0.0307961"})
    void naumannInStorage(double soc, double degC, double loss, double gain) {
        DegradationState state = fresh(new Naumann2020()).add(Stress.storage(soc, degC), YEAR_S, 0);

        assertThat(state.capacityLoss()).isCloseTo(loss, LAST_DIGIT);
        assertThat(state.resistanceGain()).isCloseTo(gain, LAST_DIGIT);
    }

    @Test
    void naumannInCycling() {
        DegradationState state = fresh(new Naumann2020()).add(new Stress(0.5, 25, 0.8, 1, 1), 0, 1000 / 0.8);
        DegradationState fast = fresh(new Naumann2020()).add(new Stress(0.5, 25, 0.8, 1.1, 1.1), 0, 1000);

        assertThat(100 * state.capacityLoss()).isCloseTo(5.693138, within(1e-6));
        assertThat(100 * state.resistanceGain()).isCloseTo(0.110309, within(1e-6));
        assertThat(fast.resistanceGain()).isZero();
    }

    @Test
    void theSquareRootFadeCountsDischargedCapacities() {
        DegradationState state =
                fresh(new SquareRootFade(100, 0.1, 0.5)).add(new Stress(0.5, 25, 0.5, 1, 1), YEAR_S, 800);

        assertThat(state.capacityLoss()).isCloseTo(0.2, within(1e-12));
        assertThat(state.resistanceGain()).isCloseTo(1, within(1e-12));
    }
}

package io.celltwin.cell.internal.aging;

import static io.celltwin.support.internal.Durations.DAY_S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerLawTest {
    /** Forward Euler would give 1.0607, 1.0326, 1.0061, 0.031725, 0.031798 and 0.05001. */
    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, 0.5, 1",
        "1, 1, 5, 0.1, 1",
        "1, 1, 50, 0.01, 1",
        "0.001, 0.003, 100, 1, 0.0316228",
        "0.003, 0.001, 100, 1, 0.0316228",
        "1e-5, 1e-3, 1, 1, 0.00100005"
    })
    void theStepIsExactWhateverItsSizeAndOrder(double first, double second, int steps, double size, double expected) {
        PowerSum sum = new PowerSum(0.5);
        for (int i = 0; i < 2 * steps; i++) {
            sum.add(i < steps ? first : second, size);
        }

        assertThat(sum.value()).isCloseTo(expected, within(1e-6 * expected));
    }

    @Test
    void termsAddAndTheirFactorsMultiply() {
        Health health = after("""
                capacity:
                  - {in: days, coefficient: 0.002, exponent: 0.5, activation_energy_J_per_mol: 30000,
                     factors: [{soc: [0, 1], values: [0.5, 1.5]}]}
                  - {in: full-cycles, coefficient: 1.0e-4, exponent: 0.8,
                     factors: [{depth: [0, 1], values: [0, 1]}, {charge_C: [0.5, 1], values: [1, 3]}]}
                resistance: [{in: days, coefficient: 0.001, exponent: 1}]
                """, new Stress(0.75, 45, 0.5, 2, 1), 100, 400);

        double heat = Math.exp(30000 / 8.3144598 * (1 / 298.15 - 1 / 318.15));
        double loss = 0.002 * heat * 1.25 * 10 + 1e-4 * 0.5 * 3 * Math.pow(200, 0.8);
        assertThat(health.capacitySoh()).isCloseTo(1 - loss, within(1e-12));
        assertThat(health.resistanceFactor()).isCloseTo(1.1, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"25, 499, 1", "25, 750, 0.975", "0, 375, 0.975", "0, 1e6, 0.01"})
    void aKneeStartsAtItsOnsetWhichStressBringsForward(double degC, double cycles, double soh) {
        String knee = "knee: {onset_full_cycles: 500, coefficient: 0.1, exponent: 2,"
                + " factors: [{temperature_degC: [0, 25], values: [2, 1]}]}";

        assertThat(after(knee, new Stress(0.5, degC, 1, 1, 1), 0, cycles).capacitySoh())
                .isCloseTo(soh, within(1e-12));
    }

    private static Health after(String keys, Stress stress, double days, double cycles) {
        Aging aging = Aging.read(Yaml.parse("law: power-law\n" + keys, "aging"));
        return aging.health(aging.law().start(soc -> 3.7).add(stress, days * DAY_S, cycles));
    }

    @Test
    void aKneeIsWrittenBackUnderItsOwnKey() {
        Node file = Yaml.parse("""
                law: power-law
                capacity: [{in: days, coefficient: 0.002, exponent: 0.5}]
                knee: {onset_full_cycles: 500.0, coefficient: 0.1, exponent: 2.0}
                """, "aging");
        assertThat(Yaml.parse(Yaml.text(Aging.read(file).plain()), "again").plain())
                .isEqualTo(file.plain());
    }
}

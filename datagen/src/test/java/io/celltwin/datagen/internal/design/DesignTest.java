package io.celltwin.datagen.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Yaml;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTest {
    private static final String CONSTANT = "profiles: [{kind: constant, current_A: {from: 0, to: 1}}]";

    @ParameterizedTest
    @ValueSource(strings = {"sobol", "latin-hypercube"})
    void everySliceOfEveryRangeHoldsOneRun(String method) {
        Design design = design("method: " + method + ", runs: 64, soc: {from: 0, to: 1}, " + CONSTANT);
        for (String name : List.of("current_A", "start_soc")) {
            assertThat(Arrays.stream(column(design, name))
                            .mapToInt(x -> (int) (x * 64))
                            .distinct())
                    .hasSize(64);
        }
    }

    @Test
    void sobolPutsOneRunInEverySquareOfTheFirstTwoCoordinates() {
        Design design = design("runs: 64, soc: {from: 0, to: 1}, " + CONSTANT);
        assertThat(IntStream.range(0, 64)
                        .mapToObj(run -> design.point(run).unit())
                        .map(unit -> (int) (unit[0] * 8) * 8 + (int) (unit[1] * 8))
                        .distinct())
                .hasSize(64);
    }

    @Test
    void moreSobolRunsLeaveTheEarlierOnesAlone() {
        String keys = ", variation: {capacity: 0.1}, profiles: [{kind: a, x: [1, 2]}, {kind: b, y: {from: 1, to: 2}}]";
        Design small = design("runs: 13" + keys);
        Design large = design("runs: 40" + keys);
        for (int run = 0; run < 20; run++) {
            assertThat(draw(large, run).values()).isEqualTo(draw(small, run).values());
        }
    }

    @Test
    void aGridHoldsEveryCombinationAsOftenAsItIsRepeated() {
        Design design = design("method: grid, repeats: 2, ambient_degC: [10, 30], "
                + "profiles: [{kind: square, period: {from: 1 min, to: 3 min, levels: 3}}]");
        List<String> runs = IntStream.range(0, design.runs())
                .mapToObj(run -> draw(design, run).values().toString())
                .toList();
        assertThat(runs).hasSize(12);
        assertThat(runs.stream().distinct()).hasSize(6).contains("{period_s=120.0, ambient_degC=30.0}");
    }

    @Test
    void aGridCutsRangesAsFinelyAsItsRunsAllow() {
        Design design = design("method: grid, runs: 11, ambient_degC: [10, 30], " + CONSTANT);
        assertThat(column(design, "current_A")).containsExactly(0, 0, .25, .25, .5, .5, .75, .75, 1, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            {from: 2, to: 8};                                5;       1.7321
            {distribution: log-uniform, from: 1, to: 100};   21.4976; 24.970
            {mean: 20, sd: 4};                               20;      4
            {distribution: normal, mean: 0, sd: 1, from: 0}; 0.79788; 0.60281
            {distribution: log-normal, mean: 3, sd: 1.5};    3;       1.5
            """)
    void distributionsHaveTheirTextbookMoments(String distribution, double mean, double sd) {
        double[] values = column(design("runs: 2048, profiles: [{kind: a, x: " + distribution + "}]"), "x");
        assertThat(mean(values)).isCloseTo(mean, within(0.002 * sd));
        assertThat(Math.sqrt(covariance(values, values))).isCloseTo(sd, within(0.01 * sd));
    }

    @Test
    void aWideSpreadStaysPositiveAndKeepsItsCorrelation() {
        Design design = design("runs: 2048, variation: {capacity: 0.02, resistance: 0.05, aging_rate: 0.8, "
                + "correlations: [{between: [resistance, capacity], r: -0.7}]}, " + CONSTANT);
        double[] capacity = column(design, "capacity_factor");
        double[] resistance = column(design, "resistance_factor");
        double[] aging = column(design, "aging_rate_factor");
        assertThat(Arrays.stream(aging).min().orElseThrow()).isPositive();
        assertThat(mean(aging)).isCloseTo(1, within(0.01));
        assertThat(Math.sqrt(covariance(aging, aging))).isCloseTo(0.8, within(0.05));
        assertThat(covariance(capacity, resistance) / (0.02 * 0.05)).isCloseTo(-0.7, within(0.02));
        assertThat(covariance(capacity, aging) / (0.02 * 0.8)).isCloseTo(0, within(0.03));
    }

    @Test
    void drawsReachIntoSentencesNestedPartsAndTheCell() {
        Draw draw = draw(design("""
                method: grid, cell: {rc.0.r_ohm: [0.5, 0.6], thermal: {conductance_W_per_K: 7}},
                profiles: [{kind: steps, values: {rest: {from: 5, to: 60}},
                  steps: [{steps: ["Rest for {rest} min", "Rest for 1 h"]}, {current_A: [3, 4]}]}]
                """), 0);
        assertThat(draw.profile().plain())
                .hasToString("{kind=steps, steps=[{steps=[Rest for 5 min, Rest for 1 h]}, {current_A=3}]}");
        assertThat(draw.cell().circuit().pairs().get(0).rOhm().at(1, 25, false)).isEqualTo(0.5);
        assertThat(draw.values())
                .containsOnlyKeys(
                        "steps.1.current_A", "values.rest", "cell.rc.0.r_ohm", "cell.thermal.conductance_W_per_K");
    }

    @Test
    void theOrderOfKeysChangesNoRun() {
        Design first = design("profiles: [{kind: a, x: {from: 0, to: 1}, y: {from: 5, to: 6}}]");
        Design second = design("profiles: [{y: {from: 5, to: 6}, x: {from: 0, to: 1}, kind: a}]");
        assertThat(column(second, "y")).isEqualTo(column(first, "y"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            profiles: [{x: {from: 2, to: 1}}];                                 profiles[0].x: 'from' is above 'to'
            profiles: [{x: {from: 1, too: 2}}];                                Did you mean 'to'?
            profiles: [{x: {from: 1 min, to: 2}}];                             is not a length of time
            profiles: [{x: {distribution: log-uniform, from: 0, to: 1}}];      Give a number above 0
            profiles: [{values: {a: 1}, steps: ["{b} s"]}];                    unknown value 'b'
            profiles: [{values: {a: 1}, steps: ["Rest"]}];                     nothing uses this value
            profiles: [{}], variation: {capacity: 3};                          such as 0.03 for 3 %
            profiles: [{}], repeats: 2;                                        only a grid
            profiles: [{}], variation: {correlations: {between: [cooling, capacity], r: 0.5}}; has no spread
            """)
    void mistakesAreRefusedWithTheirPlace(String keys, String message) {
        assertThatThrownBy(() -> design(keys).extremes())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void correlationsThatCannotAllHoldAreRefused() {
        assertThatThrownBy(() -> design(CONSTANT + """
                        , variation: {capacity: 0.1, resistance: 0.1, cooling: 0.1, correlations: [
                          {between: [capacity, resistance], r: 0.9}, {between: [capacity, cooling], r: 0.9},
                          {between: [resistance, cooling], r: -0.9}]}
                        """)).hasMessageContaining("contradict");
    }

    private static Design design(String keys) {
        return new Design(
                Yaml.parse("{design: {" + keys + "}}", "study"),
                Yaml.parse(
                        "{format: 1, capacity_Ah: 1, voltage_limits_V: [3, 4], ocv_V: 3.5, r0_ohm: 1, rc: [{r_ohm: 1, tau_s: 1}],"
                                + " thermal: {heat_capacity_J_per_K: 1, conductance_W_per_K: 1}}",
                        "cell"),
                List.of(),
                1);
    }

    private static Draw draw(Design design, int run) {
        return design.draw(run, design.point(run));
    }

    private static double[] column(Design design, String name) {
        return IntStream.range(0, design.runs())
                .mapToDouble(run -> (Double) draw(design, run).values().get(name))
                .toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double covariance(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum() / a.length - mean(a) * mean(b);
    }
}

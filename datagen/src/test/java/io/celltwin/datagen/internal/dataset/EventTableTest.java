package io.celltwin.datagen.internal.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.Studies;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.Labels;
import io.celltwin.traces.internal.table.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each feature against a plain computation on the trace of the same run. */
class EventTableTest {
    /** The OCV is flattest, at 0.3 V for a unit of SOC, between 3.72 and 3.74 V. */
    private static final String OCV =
            "design.cell={ocv_V: {levels: [{soc: [0, 0.1, 0.3, 0.3667, 1], values: [3.0, 3.5, 3.72, 3.74, 4.2]}]}}";

    private static final String PROFILE = "design.profiles=[{kind: steps, steps: [Charge at 1 A until 4.2 V,"
            + " Hold at 4.2 V until 0.1 A, Rest for 1 h, Discharge at 1 A until 3.0 V, Rest for 40 min]}]";

    private static Table events;
    private static double[] timeS;
    private static double[] currentA;
    private static double[] voltageV;
    private static Table trace;

    @BeforeAll
    static void generate(@TempDir Path folder) {
        DatasetSpec spec = Studies.spec(
                OCV,
                PROFILE,
                "design.runs=1",
                "design.soc=0.1",
                "design.soh=0.9",
                "design.until={time: 12 h}",
                "sensors={period: 2 s}",
                "outputs={traces: parquet, events: true}");
        Generator.generate(spec, folder, new Generator.Options(false, null), Workers.silent());
        events = Table.read(folder.resolve("events.parquet"));
        trace = Table.read(folder.resolve("traces/run-000000.bdf.parquet"));
        timeS = trace.numbers(Labels.TIME);
        currentA = trace.numbers(Labels.CURRENT);
        voltageV = trace.numbers(Labels.VOLTAGE);

        assertThat(Json.read(folder.resolve("manifest.json"))
                        .at("/columns/events.parquet")
                        .findValuesAsText("name"))
                .isEqualTo(events.columns());
        assertThat(folder.resolve("README.md")).content().contains("2 of kind `full_cycle`", "| ic_peak_V | V |");
    }

    @Test
    void aRestGivesItsRelaxationAndTheStepAfterItTheResistance() {
        int first = next(1, row -> currentA[row] == 0);
        int load = next(first, row -> currentA[row] != 0);
        int rest = rows("rest")[0];
        int step = rows("step")[0];

        assertThat(value("time_s", rest)).isEqualTo(timeS[load]);
        assertThat(value("duration_s", rest)).isEqualTo(timeS[load - 1] - timeS[first]);
        assertThat(value("relaxation_V", rest))
                .isNegative()
                .isCloseTo(voltageV[load - 1] - voltageV[first], within(2e-6));
        assertThat(value("resistance_ohm", step))
                .isCloseTo((voltageV[load] - voltageV[load - 1]) / currentA[load], withinPercentage(0.01));
        assertThat(value("current_A", step)).isCloseTo(-1, within(1e-3));
        assertThat(value("relaxation_V", step)).isNaN();
        assertThat(value("soh", step)).isCloseTo(trace.numbers(Labels.CAPACITY_SOH)[load], within(1e-7));
        assertThat(value("soc", step)).isCloseTo(trace.numbers(Labels.SOC)[load], within(1e-7));
    }

    @Test
    void aFullCycleAndAPairOfRestsGiveTheDischargedCapacity() {
        int from = next(0, row -> currentA[row] < 0);
        double dischargedAh = (timeS[next(from, row -> currentA[row] == 0)] - timeS[from]) / 3600;
        int cycle = rows("full_cycle")[0];

        assertThat(value("charge_Ah", cycle)).isCloseTo(-dischargedAh, within(1e-3));
        assertThat(value("charge_Ah", rows("rest")[1])).isCloseTo(-dischargedAh, within(1e-3));
        assertThat(value("anchor_voltage_V", rows("rest")[1])).isCloseTo(voltageV[from - 1], within(1e-6));
        assertThat(value("capacity_Ah", cycle)).isCloseTo(dischargedAh, withinPercentage(3));
    }

    @Test
    void eachBandOfVoltageGetsItsChargeOnceInEitherDirection() {
        int from = next(0, row -> currentA[row] < 0);
        int[] stretches = rows("stretch");
        for (int lowerMv = 3700; lowerMv < 4100; lowerMv += 100) {
            double lowerV = lowerMv / 1e3;
            double upperV = lowerV + 0.1;
            double[] found = events.numbers("charge_" + lowerMv + "_to_" + (lowerMv + 100) + "_mV_Ah");
            double chargeS =
                    timeS[next(0, row -> voltageV[row] >= upperV)] - timeS[next(0, row -> voltageV[row] >= lowerV)];
            double dischargeS = timeS[next(from, row -> voltageV[row] <= lowerV - 0.1)]
                    - timeS[next(from, row -> voltageV[row] <= lowerV)];
            double[] below = events.numbers("charge_" + (lowerMv - 100) + "_to_" + lowerMv + "_mV_Ah");

            assertThat(Arrays.stream(stretches, 0, 2)
                            .mapToDouble(row -> found[row])
                            .filter(Double::isFinite)
                            .toArray())
                    .containsExactly(new double[] {chargeS / 3600}, within(0.01));
            assertThat(Arrays.stream(stretches, 2, 4)
                            .mapToDouble(row -> below[row])
                            .filter(Double::isFinite)
                            .toArray())
                    .containsExactly(new double[] {dischargeS / 3600}, within(0.01));
        }
    }

    @Test
    void theIncrementalCapacityPeaksWhereTheOcvIsFlattest() {
        int charge = rows("stretch")[0];
        double overpotentialV = value("resistance_ohm", rows("step")[0]) * 1.5;

        assertThat(value("ic_peak_Ah_per_V", charge))
                .isCloseTo(value("capacity_Ah", charge) / 0.3, withinPercentage(10));
        assertThat(value("ic_peak_V", charge)).isCloseTo(3.73 + overpotentialV, within(0.02));
    }

    private static int next(int from, IntPredicate test) {
        return IntStream.range(from, timeS.length).filter(test).findFirst().orElseThrow();
    }

    private static int[] rows(String kind) {
        List<String> kinds = events.texts("kind");
        return IntStream.range(0, events.rows())
                .filter(row -> kinds.get(row).equals(kind))
                .toArray();
    }

    private static double value(String column, int row) {
        return events.numbers(column)[row];
    }
}

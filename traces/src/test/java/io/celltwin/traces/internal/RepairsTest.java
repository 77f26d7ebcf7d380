package io.celltwin.traces.internal;

import static io.celltwin.traces.internal.Fixtures.HEADER;
import static io.celltwin.traces.internal.Fixtures.ROWS;
import static io.celltwin.traces.internal.Fixtures.clean;
import static io.celltwin.traces.internal.Fixtures.join;
import static io.celltwin.traces.internal.Fixtures.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.celltwin.traces.internal.Fixtures.Row;
import io.celltwin.traces.internal.inspect.Inspection;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RepairsTest {
    @TempDir
    Path folder;

    static Stream<Arguments> faults() {
        String overlap = ROWS.subList(10, 30).stream().map(Row::csv).collect(Collectors.joining("\n"));
        return Stream.of(
                arguments(":32: a row whose time jumps back", inserted("0,-1.5,3.8,30")),
                arguments(":32: a row whose time jumps ahead", inserted("99999,-1.5,3.8,30")),
                arguments(":32 (and 19 more): a row that repeats", inserted(overlap)),
                arguments(":32: a row with a spike", inserted("880,-1.5,8.39,32.5")),
                arguments(":32: a row with a spike", inserted("880,-1.5,0,32.5")),
                arguments(":32: a row with a spike", inserted("880,9999,3.801,32.5")),
                arguments(":32: a row was left out, because 'Current (A)' holds '#N/A'", inserted("880,#N/A,3.8,30")),
                arguments(":32: a row with more cells", inserted("880,-1.5890,-1.5,3.8,30,1")),
                arguments(":62: a row was left out, because 'Voltage (V)' is empty", clean() + "1800,1.2"),
                arguments(":62: the last line is cut off", clean() + "1800,1.25,3"),
                arguments("run backwards", lines(HEADER, row -> new Row(59 - row.index()).csv())),
                arguments(
                        "restarts with the step",
                        lines("Step," + HEADER, row -> row.step() + "," + row.at(row.stepS() + 30))),
                arguments("'T1' is out of range", lines("T1,t,I,V,T2\n", row -> "-2500," + row.csv())));
    }

    private static String inserted(String rows) {
        return clean().replace("\n900,", "\n" + rows + "\n900,");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultIsRepairedAndTold(String told, String text) {
        CellLog log = Fixtures.read(Fixtures.save(folder, text));
        Fixtures.assertIsTheTest(log.records().get(0));
        assertThat(log.warnings()).anyMatch(warning -> warning.contains(told));
    }

    @Test
    void aPulseOfOneSampleIsNoSpike() {
        Trace trace = Fixtures.read(Fixtures.save(folder, inserted("880,-100,2.0,32.5")))
                .records()
                .get(0);
        assertThat(trace.currentA()).contains(-100);
    }

    @Test
    void aTemperatureThatLapsesOrSpikesIsHeld() {
        String text = clean().replace(",30.0\n", ",\n").replace(",35.0\n", ",85\n");
        double[] degC =
                Fixtures.read(Fixtures.save(folder, text)).records().get(0).temperatureDegC();
        assertThat(degC[20]).isEqualTo(29.75);
        assertThat(degC[40]).isEqualTo(34.75);
    }

    @Test
    void twoRunsInOneFileAddUp() {
        Inspection once = inspect(clean());
        Inspection twice = inspect(clean() + "[Summary]\nVersion,2\n" + clean());
        assertThat(twice.rows()).isEqualTo(120);
        assertThat(twice.totals().durationS()).isEqualTo(2 * once.totals().durationS());
        assertThat(twice.totals().dischargeAh()).isCloseTo(2 * once.totals().dischargeAh(), within(1e-12));
        assertThat(twice.records().get(0).cycles()).hasSize(3);
    }

    @Test
    void withoutACounterAGapIsOverAnHourAndOverAHundredSteps() {
        assertThat(inspect(lines(HEADER, row -> row.at(paused(row, 3500))))
                        .totals()
                        .gaps())
                .isZero();
        assertThat(inspect(lines(HEADER, row -> row.at(10 * paused(row, 2000))))
                        .totals()
                        .gaps())
                .isZero();
        Inspection gap = inspect(lines(HEADER, row -> row.at(paused(row, 3700))));
        assertThat(gap.totals().gaps()).isOne();
        assertThat(gap.totals().dischargeAh()).isCloseTo(1.5 * 29 * 30 / 3600, within(1e-12));
    }

    @Test
    void withACounterALongStepIsAGapOnlyIfTheCounterDisagrees() {
        String header = "Net Capacity (Ah)," + HEADER;
        String stopped = lines(header, row -> join(",", row.netAh(), row.at(paused(row, 400))));
        String ranOn =
                lines(header, row -> join(",", row.netAh() - (row.index() < 30 ? 0 : 3), row.at(paused(row, 7200))));
        assertThat(Fixtures.read(Fixtures.save(folder, stopped))
                        .records()
                        .get(0)
                        .gaps())
                .containsExactly(30);
        Trace trace = Fixtures.read(Fixtures.save(folder, ranOn)).records().get(0);
        assertThat(trace.gaps()).isEmpty();
        assertThat(trace.counterAh()[39]).isCloseTo(-3.3625, within(1e-9));
    }

    @Test
    void aCounterWithoutSignThatRestartsEachStepBecomesNetCharge() {
        String text =
                lines("Step,Capacity (mAh)," + HEADER, row -> join(",", row.step(), 1000 * row.stepAh(), row.csv()));
        Trace trace = Fixtures.read(Fixtures.save(folder, text)).records().get(0);
        assertThat(trace.counterAh()[59]).isCloseTo((-1.5 * 870 + 1.25 * 570) / 3600, within(1e-9));
    }

    private static int paused(Row row, int pauseS) {
        return row.s() + (row.index() < 30 ? 0 : pauseS);
    }

    private Inspection inspect(String text) {
        return Inspection.of(Fixtures.save(folder, text), ReadOptions.DEFAULT);
    }
}

package io.celltwin.traces.internal;

import static io.celltwin.traces.internal.Fixtures.HEADER;
import static io.celltwin.traces.internal.Fixtures.join;
import static io.celltwin.traces.internal.Fixtures.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.celltwin.support.Progress;
import io.celltwin.traces.internal.Fixtures.Row;
import io.celltwin.traces.internal.ReadOptions.DateOrder;
import io.celltwin.traces.internal.ReadOptions.Sign;
import io.celltwin.traces.internal.catalog.Traces;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Signs and units come from physics, the user is told, and an option settles what physics cannot. */
class InferenceTest {
    @TempDir
    Path folder;

    static Stream<Arguments> inferences() {
        return Stream.of(
                arguments(
                        "--sign charge-positive",
                        lines(HEADER, row -> join(",", row.s(), -row.a(), row.v(), row.degC()))),
                arguments(
                        "from the state column",
                        lines(
                                "Mode," + HEADER,
                                row -> join(
                                        ",",
                                        row.pick("rest", "Discharge", "Charge"),
                                        row.s(),
                                        Math.abs(row.a()),
                                        row.v(),
                                        row.degC()))),
                arguments(
                        "from the charge counters",
                        lines(
                                "Charge Capacity (Ah),Discharge Capacity (Ah)," + HEADER,
                                row -> join(
                                        ",",
                                        row.pick(0.0, 0.0, row.stepAh() + 0.001),
                                        row.pick(0.0, row.stepAh() + 0.001, 0.3635),
                                        row.s(),
                                        Math.abs(row.a()),
                                        row.v(),
                                        row.degC()))),
                arguments(
                        "wall clock shows that 'Time' is in h",
                        lines(
                                "Date Time,Time,I (A),U (V),T\n",
                                row -> row.stamp("yyyy-MM-dd HH:mm:ss,") + row.at(row.s() / 3600.0))),
                arguments(
                        "read in min, as the charge counter shows",
                        lines("Ah,Time,I (A),U (V),T\n", row -> row.netAh() + "," + row.at(row.s() / 60.0))),
                arguments(
                        "read in mA, as the charge counter shows",
                        lines(
                                "Ah,Time,Current,U (V),T\n",
                                row -> join(",", row.netAh(), row.s(), 1000 * row.a(), row.v(), row.degC()))),
                arguments(
                        "read in mA, by its size",
                        lines("t,I,V,T\n", row -> join(",", row.s(), 1000 * row.a(), row.v(), row.degC()))),
                arguments(
                        "read in mV",
                        lines("t,I,V,T\n", row -> join(",", row.s(), row.a(), 1000 * row.v(), row.degC()))),
                arguments(
                        "read in K",
                        lines("t,I,V,T\n", row -> join(",", row.s(), row.a(), row.v(), row.degC() + 273.15))),
                arguments(
                        "moves 1000 times as fast",
                        lines("Net Capacity (Ah)," + HEADER, row -> 1000 * row.netAh() + "," + row.csv())),
                arguments("--dates day-first", lines(HEADER, row -> row.at("03/04/2024 " + row.clock(9)))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("inferences")
    void isReadRightAndTold(String told, String text) {
        CellLog log = Fixtures.read(Fixtures.save(folder, text));
        Fixtures.assertIsTheTest(log.records().get(0));
        assertThat(log.warnings()).anyMatch(warning -> warning.contains(told));
    }

    @Test
    void aFlatVoltageLeavesTheSignToTheUser() {
        Path file = Fixtures.save(folder, lines(HEADER, row -> join(",", row.s(), 2, 3.3, row.degC())));
        assertThat(Fixtures.read(file).warnings()).singleElement().asString().contains("--sign discharge-positive");
        CellLog told = Traces.read(file, Fixtures.options(Map.of(), Map.of(), Sign.DISCHARGE_POSITIVE))
                .get(0);
        assertThat(told.records().get(0).currentA()).containsOnly(-2);
        assertThat(told.warnings()).isEmpty();
    }

    @Test
    void aStatedSignIsObeyedEvenAgainstPhysics() {
        Path file = Fixtures.save(folder, Fixtures.clean());
        CellLog log = Traces.read(file, Fixtures.options(Map.of(), Map.of(), Sign.DISCHARGE_POSITIVE))
                .get(0);
        assertThat(log.records().get(0).currentA()[20]).isEqualTo(1.5);
        assertThat(log.warnings()).singleElement().asString().contains("Check the option");
    }

    @Test
    void aCurrentThatLostItsSignIsPointedOut() {
        String text = lines(HEADER, row -> join(",", row.s(), 1, 3 + Math.abs(row.index() - 30) / 30.0, 25));
        assertThat(Fixtures.read(Fixtures.save(folder, text)).warnings())
                .singleElement()
                .asString()
                .contains("lost its sign");
    }

    @Test
    void theSignIsFoundPastAnOpeningRestOfAnyLength() {
        StringBuilder text = new StringBuilder(HEADER);
        for (int second = 0; second < 210_000; second++) {
            text.append(second).append(second < 205_000 ? ",0,4.1,25\n" : ",2,4.0,26\n");
        }
        Trace trace =
                Fixtures.read(Fixtures.save(folder, text.toString())).records().get(0);
        assertThat(trace.rows()).isEqualTo(210_000);
        assertThat(trace.currentA()[209_999]).isEqualTo(-2);
    }

    @Test
    void theOrderOfDatesCanBeStated() {
        Path file = Fixtures.save(folder, HEADER + "01/02/2024 12:00,0,3.9,25\n01/03/2024 12:00,0,3.9,25\n");
        ReadOptions dayFirst =
                new ReadOptions(List.of(), Map.of(), Map.of(), Sign.AUTO, DateOrder.DAY_FIRST, Progress.SILENT);
        assertThat(Fixtures.read(file).records().get(0).durationS()).isEqualTo(86_400);
        assertThat(Traces.read(file, dayFirst).get(0).records().get(0).durationS())
                .isEqualTo(29 * 86_400);
    }

    @Test
    void columnsGoByNameOrNumberAndUnitsAsStated() {
        Map<String, String> byName = Map.of("time", "x", "current", "Shunt", "voltage", "3", "temperature", "probe");
        Map<String, String> byNumber = Map.of("time", "1", "current", "2", "voltage", "3", "temperature", "4");
        Map<String, String> units = Map.of("time", "min", "current", "A");
        Path named = Fixtures.save(folder, lines("x,shunt,y,probe\n", row -> row.at(row.s() / 60.0)));
        Fixtures.assertIsTheTest(Traces.read(named, Fixtures.options(byName, units, Sign.AUTO))
                .get(0)
                .records()
                .get(0));
        Path bare = Fixtures.save(folder, lines("", Row::csv));
        Fixtures.assertIsTheTest(Traces.read(bare, Fixtures.options(byNumber, Map.of(), Sign.AUTO))
                .get(0)
                .records()
                .get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Temperature (degR)", "Temperature [mK]", "Temp (0.1 degC)"})
    void aTemperatureInAnUnknownUnitIsNotTakenForCelsius(String heading) {
        Path file =
                Fixtures.save(folder, lines("Time (s),Current (A),Voltage (V)," + heading + "\n", Fixtures.Row::csv));
        CellLog log = Fixtures.read(file);

        assertThat(log.records().get(0).hasTemperature()).isFalse();
        assertThat(log.warnings()).anySatisfy(warning -> assertThat(warning).contains(heading, "--unit temperature="));
        ReadOptions stated = Fixtures.options(Map.of(), Map.of("temperature", "degC"), ReadOptions.Sign.AUTO);
        Fixtures.assertIsTheTest(Traces.read(file, stated).get(0).records().get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Temperature (cell)", "Temperature [T1]", "Temp (sensor 2)", "Temperature"})
    void aSensorsNameIsNoUnit(String heading) {
        Path file =
                Fixtures.save(folder, lines("Time (s),Current (A),Voltage (V)," + heading + "\n", Fixtures.Row::csv));
        Fixtures.assertIsTheTest(Fixtures.read(file).records().get(0));
    }
}

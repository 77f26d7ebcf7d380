package io.celltwin.profiles.internal;

import static io.celltwin.support.internal.Durations.DAY_S;
import static io.celltwin.support.internal.Durations.HOUR_S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.support.internal.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmbientTest {
    @TempDir
    private Path folder;

    private static Ambient read(String yaml) {
        return Ambient.read(Yaml.parse(yaml, "ambient"));
    }

    private Ambient ofFile(String text) throws IOException {
        return read("{file: '" + Files.writeString(folder.resolve("weather.csv"), text) + "'}");
    }

    @Test
    void aWaveIsWarmestOnASummerAfternoon() {
        Ambient wave = read("{mean_degC: 12, daily_K: 5, yearly_K: 9}");

        assertThat(wave.degC(200 * DAY_S + 15 * HOUR_S)).isCloseTo(26, within(0.01));
        assertThat(wave.degC(17 * DAY_S + 3 * HOUR_S)).isCloseTo(-2, within(0.01));
    }

    @Test
    void aFileIsInterpolatedAndRepeats() throws IOException {
        Ambient day = ofFile("time_h,temperature_degC\n0,10\n12,20\n24,10\n");

        assertThat(day.degC(3 * DAY_S + 6 * HOUR_S)).isCloseTo(15, within(1e-9));
    }

    @Test
    void aLikelyKelvinValueIsRefusedWhereverItStands() {
        assertThatThrownBy(() -> read("298")).hasMessageContaining("kelvin");
        assertThatThrownBy(() -> read("{mean_degC: 298}")).hasMessageContaining("kelvin");
        assertThatThrownBy(() -> ofFile("time_h,temperature\n0,298\n1,299\n"))
                .hasMessageContainingAll("kelvin", "weather.csv:2");
    }

    @ParameterizedTest
    @CsvSource({
        "Ambient Temperature / degF, 77",
        "Temperature (°F), 77",
        "TempF, 77",
        "temp_F_avg, 77",
        "ambient_K, 298.15",
        "temperature_air, 25"
    })
    void aFileIsReadInTheUnitOfItsHeading(String heading, double value) throws IOException {
        Ambient weather = ofFile("Time / weeks," + heading + "\n0," + value + "\n1," + value + "\n");

        assertThat(weather.degC(0)).isCloseTo(25, within(1e-9));
        assertThat(weather.cycleS()).isEqualTo(7 * DAY_S);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Temperature / degR", "temp_rankine", "Ambient (%)", "Temperature [V]"})
    void anUnknownUnitIsRefused(String heading) {
        assertThatThrownBy(() -> ofFile("time_h," + heading + "\n0,20\n1,20\n"))
                .hasMessageContainingAll("weather.csv:1", "not one of temperature");
    }
}

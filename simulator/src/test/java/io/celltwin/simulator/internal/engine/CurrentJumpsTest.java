package io.celltwin.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.aging.Health;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.catalog.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrentJumpsTest {
    /** A row at rest, and one at 2 A 36 s later. The counter tells for how long that current had flowed. */
    @ParameterizedTest
    @CsvSource({"-0.02, 36", "-0.018, 32.4", "-0.002, 3.6"})
    void aReplayPutsTheJumpWhereTheCounterSays(double counterAh, double loadedS, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("log.csv"),
                "Test Time / s,Current / A,Voltage / V,Net Capacity / Ah\n0,0,4,0\n36,-2,3.8," + counterAh + "\n");
        Replay.Settings full =
                new Replay.Settings(OptionalDouble.of(1), OptionalDouble.empty(), OptionalDouble.empty());
        Replay replay = new Replay(TestCells.bare("rc: [{r_ohm: 0.02, tau_s: 10}]"), full, Health.NEW, row -> {});

        replay.run(Traces.read(file, ReadOptions.DEFAULT).get(0).records().get(0));

        assertThat(replay.last().voltageV())
                .isCloseTo(4 + counterAh / 2 - 0.1 - 0.04 * (1 - Math.exp(-loadedS / 10)), within(1e-9));
    }
}

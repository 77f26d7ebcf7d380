package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
    @TempDir
    private Path folder;

    @Test
    void aFittedCellReplaysItsLogWithTheErrorThatFitReported() {
        Path log = folder.resolve("<b>pulses.csv");
        Path cell = folder.resolve("mine.yaml");
        Cli.json(
                "simulate",
                "--cell",
                "dmegc-18650",
                "--no-aging",
                "--period",
                10,
                "--out",
                log,
                "--repeat",
                12,
                "--step",
                "Rest for 5 minutes",
                "--step",
                "Discharge at 1C for 5 minutes");

        JsonNode fit = Cli.json("fit", log, "--out", cell);

        JsonNode replay = Cli.json("simulate", "--cell", cell, "--replay", log, "--soc", 1);
        assertThat(fit.get("voltage_rmse_V").asDouble())
                .isLessThan(0.01)
                .isCloseTo(replay.get("voltage_rmse_V").asDouble(), within(1e-5));
        assertThat(fit.get("temperature_rmse_K").asDouble()).isLessThan(0.2);
        assertThat(folder.resolve("mine.html"))
                .content()
                .contains("Measured against simulated")
                .doesNotContain("<b>pulses");
    }

    @Test
    void checkupsAreAddedToABaseAndScoredAlike() throws IOException {
        Path table = Files.writeString(folder.resolve("storage.csv"), """
                condition,temperature_degC,storage_soc,days,capacity_Ah
                shelf,25,0.5,0,5.00
                shelf,25,0.5,100,4.95
                shelf,25,0.5,400,4.91
                shelf,25,0.5,900,4.85
                """);
        Path cell = folder.resolve("aged.yaml");

        JsonNode fit = Cli.json("fit", "--checkups", table, "--base", "lg-m50", "--out", cell);

        assertThat(fit.has("voltage_rmse_V")).isFalse();
        assertThat(fit.get("capacity_rmse_points").asDouble())
                .isLessThan(0.3)
                .isCloseTo(
                        Cli.json("evaluate", cell, "--checkups", table)
                                .get("capacity_rmse_points")
                                .asDouble(),
                        within(1e-3));
    }

    @Test
    void aFailedFitLeavesAnEarlierCellAlone() throws IOException {
        Path rest = Files.writeString(
                folder.resolve("rest.csv"),
                "Test Time / s,Current / A,Voltage / V\n0,0,3.7\n10,0,3.7\n20,0,3.7\n30,0,3.7\n40,0,3.7\n");
        Path cell = Files.writeString(folder.resolve("cell.yaml"), "earlier");

        assertThat(Cli.refusal("fit", rest, "--out", cell)).contains("only rests");
        assertThat(cell).hasContent("earlier");
        assertThat(folder.resolve("cell.html")).doesNotExist();
    }

    @Test
    void aCellGoesToPybammAndBack() {
        Path tables = folder.resolve("tables");

        Cli.json("pybamm", "export", "reference-27ah", "--out", tables);
        JsonNode back = Cli.json("pybamm", "import", tables, "--capacity", 27, "--out", folder.resolve("back.yaml"));

        assertThat(tables.resolve("parameters.py")).exists();
        assertThat(back.get("rc_pairs").asInt()).isEqualTo(1);
    }

    @Test
    void evaluateScoresATwinAsAReplayWithoutAgingDoesAndSaysWhenItStartsUnderLoad() {
        Path log = folder.resolve("<b>log.csv");
        Path page = folder.resolve("page.html");
        Cli.json(
                "simulate",
                "--cell",
                "lg-m50",
                "--period",
                10,
                "--out",
                log,
                "--step",
                "Discharge at 2 A for 50 minutes");

        JsonNode record = Cli.json("evaluate", "dmegc-18650", log, "--out", page)
                .get("records")
                .get(0);

        JsonNode replay = Cli.json("simulate", "--cell", "dmegc-18650", "--replay", log, "--no-aging");
        for (String error : List.of("voltage_rmse_V", "temperature_rmse_K")) {
            assertThat(record.get(error).asDouble())
                    .isPositive()
                    .isEqualTo(replay.get(error).asDouble());
        }
        assertThat(page).content().contains("The filter", "starts under a load").doesNotContain("<b>log");
        assertThat(Cli.run("simulate", "--cell", "lg-m50", "--replay", log).err())
                .contains("starts under a load");
        assertThat(Cli.run("simulate", "--cell", "lg-m50", "--replay", log, "--soc", 1)
                        .err())
                .doesNotContain("under a load");
        assertThat(Cli.json("evaluate", "lg-m50", log, "--out", page)
                        .at("/records/0/filter_soc_mae_points")
                        .asDouble(9))
                .isLessThan(2);
    }

    @Test
    void optionsForLogsAreRefusedWithoutOne() {
        assertThat(Cli.refusal("fit", "--checkups", "a.csv", "--capacity", 2, "--out", folder.resolve("a.yaml")))
                .contains("--capacity");
        assertThat(Cli.refusal("evaluate", "model.json", "log.csv", "--soc", 1)).contains("evaluate CELL FILE");
    }
}

package io.celltwin.fitting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellDescription;
import io.celltwin.cell.internal.Cells;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.AtomicFile;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Aging laws from tables of noisy check-ups that follow a known law. */
class CheckupsTest {
    private static final String STORAGE = "condition,temperature_degC,storage_soc,days,capacity_Ah\n";
    private static final String CYCLING =
            "condition,temperature_degC,charge_C,discharge_C,soc_min,soc_max,cycles,capacity_Ah,resistance_ohm\n";
    private static final double DAY_S = 86_400;

    private final Random random = new Random(1);

    @TempDir
    private Path folder;

    private static double storageLoss(double degC, double soc, double days) {
        return 0.002 * Math.exp(-50e3 / 8.314 * (1 / (degC + 273.15) - 1 / 298.15)) * (0.5 + soc) * Math.sqrt(days);
    }

    private String storage(boolean outliers) {
        StringBuilder table = new StringBuilder(STORAGE);
        for (int degC : new int[] {10, 25, 45}) {
            for (double soc : new double[] {0.2, 0.5, 0.9}) {
                for (int days = 0; days <= 600; days += 50) {
                    double off = outliers && days > 0 && random.nextInt(8) == 0 ? random.nextDouble(-0.3, 0.05) : 0;
                    double soh = random.nextGaussian(1 - storageLoss(degC, soc, days) + off, 0.001);
                    table.append(Numbers.format("%d %s,%d,%s,%d,%f\n", degC, soc, degC, soc, days, 2 * soh));
                }
            }
        }
        return table.toString();
    }

    private String cycling(int degC, double dischargeC, double depth, DoubleUnaryOperator loss) {
        StringBuilder rows = new StringBuilder();
        for (int cycles = 0; cycles <= 1000; cycles += 50) {
            double lost = loss.applyAsDouble(cycles * depth);
            String setting = Numbers.format("%d,0.5,%s,0,%s", degC, dischargeC, depth);
            rows.append(Numbers.format(
                    "%s,%s,%d,%f,%f\n",
                    setting.replace(',', ' '),
                    setting,
                    cycles,
                    2 * random.nextGaussian(1 - lost, 0.001),
                    0.03 * (1 + 2 * lost)));
        }
        return rows.toString();
    }

    private FitResult fit(String table, Cell base) {
        Path file = folder.resolve("checkups.csv");
        AtomicFile.write(file, table);
        return Fitter.fit("aged", List.of(), List.of(file), base, Workers.silent());
    }

    @ParameterizedTest
    @CsvSource({"false, 4", "true, 8"})
    void storageIsPredictedAtAConditionAndAnAgeThatWereNotTested(boolean outliers, double percent) {
        Cell cell = fit(storage(outliers), null).cell();

        double soh =
                cell.healthAfter(new Stress(0.7, 35, 0, 0, 0), 1000 * DAY_S, 0).capacitySoh();
        assertThat(1 - soh).isCloseTo(storageLoss(35, 0.7, 1000), withinPercentage(percent));
    }

    @Test
    void aStressThatMattersIsKeptAndTheOthersAreNamed() {
        StringBuilder table = new StringBuilder(CYCLING);
        for (double depth : new double[] {0.4, 0.7, 1}) {
            for (int degC : new int[] {15, 35}) {
                table.append(cycling(degC, degC / 20.0 + depth, depth, full -> 1e-3 * depth * Math.pow(full, 0.75)));
            }
        }

        FitResult result = fit(table.toString(), null);

        Health health = result.cell().healthAfter(new Stress(0.4, 25, 0.8, 0.5, 1), 100 * DAY_S, 1000);
        double lost = 1e-3 * 0.8 * Math.pow(800, 0.75);
        assertThat(1 - health.capacitySoh()).isCloseTo(lost, withinPercentage(5));
        assertThat(health.resistanceFactor()).isCloseTo(1 + 2 * lost, within(0.015));
        assertThat(result.errors().get("held_out_capacity_rmse_points")).isLessThan(0.3);
        assertThat(result.warnings())
                .anyMatch(line -> line.contains("no effect of temperature, charge rate or discharge rate"));
    }

    @Test
    void aKneeIsFollowed() {
        DoubleUnaryOperator loss = cycles -> 0.003 * Math.sqrt(cycles) + 6e-4 * Math.max(0, cycles - 600);

        FitResult result = fit(CYCLING + cycling(25, 1, 1, loss), null);

        for (int cycles : new int[] {300, 800, 950}) {
            double soh = result.cell()
                    .healthAfter(new Stress(0.5, 25, 1, 0.5, 1), cycles * DAY_S / 8, cycles)
                    .capacitySoh();
            assertThat(1 - soh).isCloseTo(loss.applyAsDouble(cycles), within(0.02));
        }
        assertThat(result.warnings()).anyMatch(line -> line.contains("knee"));
    }

    @Test
    void aCellThatDoesNotFadeGetsALawThatDoesNot() {
        Cell cell =
                fit(CYCLING + cycling(25, 1, 1, cycles -> -1e-6 * cycles), null).cell();

        assertThat(cell.healthAfter(new Stress(0.5, 25, 1, 0.5, 1), 125 * DAY_S, 1000)
                        .capacitySoh())
                .isBetween(0.995, 1.0);
    }

    @Test
    void aBaseKeepsItsCircuitAndItsHeat() {
        Cell base = Cells.builtIn("reference-27ah");

        Cell cell = fit(storage(false), base).cell();

        assertThat(cell.circuit()).isSameAs(base.circuit());
        assertThat(cell.thermal()).isEqualTo(base.thermal());
        assertThat(cell.aging()).isNotEqualTo(base.aging());
    }

    @Test
    void aBasesLawIsMarkedAsBorrowed() {
        Cell base = Cells.builtIn("reference-27ah")
                .withAbout(new CellDescription("lender", "", "Measured elsewhere.", List.of()));
        List<CellLog> logs = List.of(CellLog.of(new Lab(1).drive("drive", 1)));

        Cell cell = Fitter.fit("new", logs, List.of(), base, Workers.silent()).cell();

        assertThat(cell.aging()).isEqualTo(base.aging());
        assertThat(cell.about().credit()).isEqualTo("For the aging law alone, from 'lender': Measured elsewhere.");
        assertThat(fit(storage(false), cell).cell().about().credit()).isEmpty();
        assertThat(cell.about().notes()).singleElement().asString().contains("aging law is borrowed");
    }

    @Test
    void withoutABaseTheCircuitIsMarkedAsAssumed() {
        assertThat(fit(storage(false), null).cell().about().notes())
                .singleElement()
                .asString()
                .contains("assumed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,25,0.5,0,2|no condition has two check-ups",
                "a,25,0.5,0,2;a,25,0.5,0,1.9|no condition has a check-up later than its first",
                "A,25,0.5,0,2;a,25,0.5,50,1.95;a,25,0.5,90,1.9|looks like the first of 'a'",
                "a,25,50,0,2;a,25,50,90,1.9|storage_soc",
                "a,25,0.5,0,2;a,45,0.5,90,1.9|differs from the earlier rows",
                "a,25,0.5,0,2;a,25,0.5,-90,1.9|days",
                "a,25,0.5,,2;a,25,0.5,,1.9|neither 'days' nor 'cycles'",
                "a,25,0.5,0,2;a,25,0.5,50,1950;a,25,0.5,90,1.9|all in Ah"
            })
    void aMistakeInATableIsNamed(String rows, String message) {
        assertThatThrownBy(() -> fit(STORAGE + rows.replace(';', '\n') + "\n", null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("checkups.csv")
                .hasMessageContaining(message);
    }
}

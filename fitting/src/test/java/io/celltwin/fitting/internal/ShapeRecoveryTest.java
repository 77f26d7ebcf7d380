package io.celltwin.fitting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.celltwin.cell.internal.AgedCell;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellFile;
import io.celltwin.cell.internal.Cells;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.simulator.internal.engine.Replay;
import io.celltwin.simulator.internal.engine.ReplayErrors;
import io.celltwin.support.internal.Workers;
import io.celltwin.support.internal.Yaml;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Tables over SOH, found from a cell whose open-circuit voltage bulges as it ages and whose resistance grows. */
class ShapeRecoveryTest {
    private static Trace discharge(Lab lab, double soh) {
        return lab.aged(soh, 1 + 2 * (1 - soh)).constant("SOH " + soh, 1);
    }

    private static FitResult fit(Lab lab, int checks, double lastSoh, @Nullable Cell base) {
        List<Trace> cycles = new ArrayList<>();
        for (int check = 0; check < checks; check++) {
            cycles.add(discharge(lab, 1 - (1 - lastSoh) * check / (checks - 1)));
            if (check % 3 == 0) {
                // One current alone could not part the open-circuit voltage from the resistances.
                cycles.add(lab.drive("drive " + check, 0.9));
            }
        }
        CellLog life = new CellLog("life", cycles, List.of(), List.of(), List.of());
        return Fitter.fit("lab", List.of(life), List.of(), base, Workers.silent());
    }

    /** The error on a discharge that the fit never saw, down to the steep end, of the twin that is written and read back. */
    private static double errorV(Cell fitted, Lab lab, double soh) {
        Cell cell = CellFile.read(Yaml.parse(CellFile.text(fitted), "cell"));
        Trace trace = discharge(lab, soh);
        ReplayErrors errors = new ReplayErrors();
        Replay.Settings full =
                new Replay.Settings(OptionalDouble.of(1), OptionalDouble.empty(), OptionalDouble.empty());
        Replay.from(cell, full, soh, false, errors).run(trace.slice(0, trace.rows() * 9 / 10));
        return errors.voltageRmseV().orElseThrow();
    }

    @Test
    void aLifeGivesTablesThatHoldWithinItAndBeyondItsEnd() {
        Lab lab = new Lab(1).bending(0.4);
        Cell cell = fit(lab, 10, 0.85, null).cell();

        // Without tables the bulge alone would leave 10 mV at either end of the life, beside 2 mV of noise.
        assertThat(errorV(cell, lab, 0.99)).isLessThan(0.004);
        assertThat(errorV(cell, lab, 0.86)).isLessThan(0.004);
        assertThat(errorV(cell, lab, 0.7)).isLessThan(0.01);
        assertThat(cell.circuit().sohBreakpoints()).startsWith(0.6).endsWith(1.05);
        assertThat(cell.about().notes()).anyMatch(note -> note.contains("down to 0.6"));
        for (double soh : cell.circuit().sohBreakpoints()) {
            AgedCell aged = cell.at(new Health(soh, 1));
            assertThat(IntStream.rangeClosed(0, 200)
                            .mapToDouble(step -> aged.ocvV(step / 200.0))
                            .toArray())
                    .isSorted();
        }
    }

    @Test
    void aCellThatKeepsItsShapeGetsNoTables() {
        assertThat(CellFile.text(fit(new Lab(2), 10, 0.85, null).cell())).startsWith("format: 1");
    }

    @Test
    void aFewCheckupsGiveTablesButNoLawAndABorrowedLawAddsNoGrowth() {
        Lab lab = new Lab(3).bending(0.4);
        Cell base = Cells.builtIn("nasa-18650");
        FitResult result = fit(lab, 5, 0.8, base);

        assertThat(result.warnings()).anyMatch(line -> line.contains("too few for an aging law"));
        assertThat(result.cell().aging()).isEqualTo(base.aging());
        assertThat(result.cell().healthAt(0.82).resistanceFactor()).isCloseTo(1.11, within(0.03));
        assertThat(errorV(result.cell(), lab, 0.82)).isLessThan(0.005);
    }

    @Test
    void dischargesThatShrinkWithTheColdAreNoCheckups() {
        Lab lab = new Lab(4);
        List<Trace> colder = DoubleStream.of(1, 0.95, 0.9)
                .mapToObj(share -> lab.at(25 - 100 * (1 - share)).aged(share, 1).constant("cold", 0.2))
                .toList();

        assertThat(CycleLifeTest.in(new CellLog("cold", colder, List.of(), List.of(), List.of())))
                .isEmpty();
    }
}

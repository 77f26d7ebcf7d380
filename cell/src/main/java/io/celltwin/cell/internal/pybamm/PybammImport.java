package io.celltwin.cell.internal.pybamm;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellDescription;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Folders;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Makes a cell of a folder of PyBaMM's circuit tables, such as the {@code ecm_example_*.csv} that it ships. */
public final class PybammImport {
    private static final int DIGITS = 6;
    private static final Range OHM = Range.of(1e-9, 1e6);

    private final Path folder;
    private final List<Path> files;
    private final double capacityAh;

    private PybammImport(Path folder, double capacityAh) {
        this.folder = folder;
        this.capacityAh = capacityAh;
        if (!Files.isDirectory(folder)) {
            throw new InputException(
                    folder.toString(), "this is not a folder", "Name the folder that holds the CSV tables.");
        }
        files = Folders.list(folder);
    }

    /** The tables do not hold the capacity, so it is given. */
    public static Cell read(String name, Path folder, double capacityAh) {
        return new PybammImport(folder, capacityAh).cell(name);
    }

    private Cell cell(String name) {
        GridTable ocv = GridTable.read(require("ocv"), Columns.OCV, Range.of(0, 2000));
        if (ocv.at(0) >= ocv.at(1)) {
            throw new InputException(
                    require("ocv").toString(),
                    "the voltage does not rise with SOC",
                    "Give SOC as a fraction in the first column.");
        }
        double[] soc = socAxis(ocv.axes().get(0));
        GridTable r0 = GridTable.read(require("r0"), Columns.resistance(0), OHM);
        List<RcPair> pairs = new ArrayList<>();
        for (int element = 1; find("r" + element).isPresent(); element++) {
            GridTable ohm = GridTable.read(require("r" + element), Columns.resistance(element), OHM);
            GridTable farad = GridTable.read(require("c" + element), Columns.capacitance(element), Range.POSITIVE);
            pairs.add(new RcPair(element(ohm, ohm::at), element(ohm, at -> ohm.at(at) * farad.at(at))));
        }
        Parameter entropic = find("dudt")
                .map(file -> GridTable.read(file, Columns.ENTROPIC, Range.of(-0.01, 0.01)))
                .filter(table -> Arrays.stream(table.values()).anyMatch(value -> value != 0))
                .<Parameter>map(
                        table -> table(soc, table.axes().get(1), (atSoc, degC) -> table.at(ocv.at(atSoc), degC)))
                .orElse(Parameter.ZERO);
        double[] volts = Arrays.stream(soc)
                .map(point -> Numbers.round(ocv.at(point), DIGITS))
                .toArray();
        Circuit circuit = new Circuit(Parameter.overSoc(soc, volts), element(r0, r0::at), pairs).withEntropic(entropic);
        VoltageLimits limits = new VoltageLimits(Math.floor(ocv.at(0) * 100) / 100, Math.ceil(ocv.at(1) * 100) / 100);
        List<String> notes = List.of(
                "PyBaMM's tables also run over current. They were read at 1C, in each direction.",
                "The tables hold no limits and no heat: the limits are the ends of the open-circuit curve, and the cell stays at the ambient.");
        return Cell.of(name, capacityAh, limits, circuit)
                .withAbout(new CellDescription(name, "Imported from PyBaMM's tables", "", notes));
    }

    /** A quantity over temperature, current and SOC, on the grid of one table. */
    private Parameter element(GridTable grid, ToDoubleFunction<double[]> quantity) {
        double[] soc = socAxis(grid.axes().get(2));
        double[] degC = grid.axes().get(0);
        Parameter.Table discharge =
                table(soc, degC, (atSoc, atDegC) -> quantity.applyAsDouble(new double[] {atDegC, capacityAh, atSoc}));
        Parameter.Table charge =
                table(soc, degC, (atSoc, atDegC) -> quantity.applyAsDouble(new double[] {atDegC, -capacityAh, atSoc}));
        double first = discharge.at(0, Cell.ROOM_DEGC, false);
        boolean constant = Stream.of(discharge, charge)
                .flatMap(table -> Arrays.stream(table.values()))
                .flatMapToDouble(Arrays::stream)
                .allMatch(value -> Math.abs(value / first - 1) < 1e-5);
        if (constant) {
            return Parameter.of(first);
        }
        return Arrays.deepEquals(discharge.values(), charge.values())
                ? discharge
                : new Parameter.ByDirection(discharge, charge);
    }

    private Parameter.Table table(double[] soc, double[] degC, DoubleBinaryOperator quantity) {
        Arrays.stream(degC).forEach(point -> Range.CELSIUS.check(point, folder + ": temperature"));
        double[][] values = Arrays.stream(soc)
                .mapToObj(atSoc -> Arrays.stream(degC)
                        .map(atDegC -> Numbers.round(quantity.applyAsDouble(atSoc, atDegC), DIGITS))
                        .toArray())
                .toArray(double[][]::new);
        return new Parameter.Table(soc, degC, values);
    }

    /** PyBaMM's tables may run past empty and full. */
    private double[] socAxis(double[] axis) {
        Range fraction = new Range(-0.5, 1.5, Range.FRACTION.remedy());
        return Parameter.socAxis(Arrays.stream(axis)
                .map(soc -> fraction.check(soc, folder + ": SoC"))
                .map(soc -> Math.rint(soc * 1e6) / 1e6)
                .filter(soc -> soc > 0 && soc < 1));
    }

    private Path require(String table) {
        return find(table)
                .orElseThrow(() -> new InputException(
                        folder.toString(),
                        "it has no table '" + table + "'",
                        "Add a file whose name ends in " + table + ".csv."));
    }

    private Optional<Path> find(String table) {
        List<Path> found = files.stream()
                .filter(file -> String.valueOf(file.getFileName())
                        .toLowerCase(Locale.ROOT)
                        .matches("(.*[^a-z0-9])?" + table + "\\.csv"))
                .toList();
        if (found.size() > 1) {
            throw new InputException(
                    folder.toString(),
                    "it has more than one table '" + table + "'",
                    "Keep one cell's tables in a folder.");
        }
        return found.stream().findFirst();
    }
}

package io.celltwin.cell.internal.pybamm;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.cell.internal.Thermal;
import io.celltwin.cell.internal.aging.Thermodynamics;
import io.celltwin.support.Progress;
import io.celltwin.support.internal.FileSet;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Outputs;
import io.celltwin.support.internal.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a cell for PyBaMM's Thevenin model: its tables in PyBaMM's layout, its constants, and a loader. */
public final class PybammExport {
    private static final String LOADER = "parameters.py";
    private static final String CONSTANTS = "constants.json";
    private static final String MARK = "Written by `celltwin pybamm export`";
    private static final String CAPACITY = "Cell capacity [A.h]";

    /** No cell can warm a node of this heat capacity. */
    private static final double HEAT_SINK_J_PER_K = 1e12;

    private static final double[] DEGC =
            IntStream.rangeClosed(-16, 32).mapToDouble(step -> 2.5 * step).toArray();

    /** C-rates on either side of rest, close enough to follow saturation. The smallest parts the two directions. */
    private static final double[] RATES = {1e-4, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 10, 20};

    private PybammExport() {}

    /** Returns the files that it wrote. What PyBaMM's model cannot hold is left out, with a warning. */
    public static List<Path> write(Cell cell, Path folder, Progress progress) {
        Map<String, String> files = tables(cell);
        files.put(CONSTANTS, Json.text(constants(cell)));
        files.put(LOADER, TextFiles.resource(PybammExport.class, LOADER));
        boolean exported = Outputs.hasMark(folder.resolve(LOADER), MARK);
        FileSet export = new FileSet(folder, "pybamm-export", file -> exported && isGenerated(file));
        export.replace(FileSet.utf8(files), export.paths().isEmpty() ? pairTables(folder) : List.of());
        List<String> lost = lost(cell);
        if (!lost.isEmpty()) {
            progress.warn("PyBaMM's Thevenin model has no " + String.join(", ", lost)
                    + ". That part of the cell was left out.");
        }
        return files.keySet().stream().map(folder::resolve).toList();
    }

    /** Whether a file starts as those of an export do. */
    private static boolean isGenerated(Path file) {
        return Stream.of(MARK, CAPACITY, "SoC,", "Temperature [degC],").anyMatch(mark -> Outputs.hasMark(file, mark));
    }

    /** The tables of the RC pairs in a folder, of which an export without an inventory may have had more. */
    private static List<String> pairTables(Path folder) {
        return IntStream.iterate(1, pair -> Files.exists(folder.resolve("r" + pair + ".csv")), pair -> pair + 1)
                .boxed()
                .flatMap(pair -> Stream.of("r" + pair + ".csv", "c" + pair + ".csv"))
                .toList();
    }

    private static Map<String, String> tables(Cell cell) {
        Circuit circuit = cell.circuit();
        double[] soc = Arrays.stream(circuit.socBreakpoints())
                .filter(point -> point >= 0 && point <= 1)
                .toArray();
        Map<String, String> files = new LinkedHashMap<>();
        files.put("ocv.csv", GridTable.of(List.of(soc), at -> cell.ocvV(at[0])).csv(Columns.OCV));
        List<double[]> axes = axes(cell, circuit.r0Ohm(), Parameter.ONE, false);
        files.put("r0.csv", GridTable.of(axes, at -> value(circuit.r0Ohm(), at)).csv(Columns.resistance(0)));
        for (int element = 1; element <= circuit.pairs().size(); element++) {
            RcPair pair = circuit.pairs().get(element - 1);
            List<double[]> grid = axes(cell, pair.rOhm(), pair.tauS(), pair.saturationCurrentA() != null);
            files.put(
                    "r" + element + ".csv",
                    GridTable.of(grid, at -> ohm(pair, at)).csv(Columns.resistance(element)));
            files.put(
                    "c" + element + ".csv",
                    GridTable.of(grid, at -> value(pair.tauS(), at) / ohm(pair, at))
                            .csv(Columns.capacitance(element)));
        }
        double[] ocvV = DoubleStream.concat(
                        Arrays.stream(soc), circuit.entropicVPerK().socBreakpoints())
                .map(cell::ocvV)
                .map(volts -> Math.rint(1e5 * volts) / 1e5)
                .distinct()
                .sorted()
                .toArray();
        GridTable entropic = GridTable.of(
                List.of(
                        ocvV.length > 1 ? ocvV : new double[] {ocvV[0], ocvV[0] + 1},
                        new double[] {DEGC[0], Cell.ROOM_DEGC, DEGC[DEGC.length - 1]}),
                at -> circuit.entropicVPerK().at(circuit.socAt(at[0], Cell.ROOM_DEGC), at[1], false));
        files.put("dudt.csv", entropic.csv(Columns.ENTROPIC));
        return files;
    }

    private static List<double[]> axes(Cell cell, Parameter one, Parameter other, boolean saturates) {
        double[] rates = saturates ? RATES : new double[] {RATES[0], RATES[RATES.length - 1]};
        double[] currentA = Arrays.stream(rates)
                .flatMap(rate -> DoubleStream.of(-rate, rate))
                .map(rate -> rate * cell.capacityAh())
                .sorted()
                .toArray();
        return List.of(
                DEGC, currentA, Parameter.socAxis(DoubleStream.concat(one.socBreakpoints(), other.socBreakpoints())));
    }

    /** At a point of temperature, PyBaMM's current and SOC. */
    private static double value(Parameter parameter, double[] at) {
        return parameter.at(at[2], at[0], at[1] < 0);
    }

    /** Saturation becomes a resistance that falls with the current. PyBaMM divides by it, so it is never zero. */
    private static double ohm(RcPair pair, double[] at) {
        Parameter saturationA = pair.saturationCurrentA();
        double share = saturationA == null ? 1 : RcPair.driveA(at[1], value(saturationA, at)) / at[1];
        return Math.max(1e-9, share * value(pair.rOhm(), at));
    }

    /** PyBaMM has two nodes, a cell and its jig. For one node the jig is a sink that follows the ambient within a second. */
    private static Map<String, Object> constants(Cell cell) {
        Thermal thermal = cell.thermal() == null ? new Thermal(HEAT_SINK_J_PER_K, 1) : cell.thermal();
        Thermal core = thermal.core();
        Thermal jig = core == null ? new Thermal(HEAT_SINK_J_PER_K, HEAT_SINK_J_PER_K) : thermal;
        Thermal inner = core == null ? thermal : core;
        Map<String, Object> map = new LinkedHashMap<>();
        map.put(CAPACITY, cell.capacityAh());
        map.put("Nominal cell capacity [A.h]", cell.capacityAh());
        map.put("Current function [A]", cell.capacityAh());
        map.put("Lower voltage cut-off [V]", cell.limits().lowerV());
        map.put("Upper voltage cut-off [V]", cell.limits().upperV());
        map.put("Initial SoC", 0.99);
        map.put("Initial temperature [K]", Thermodynamics.kelvin(Cell.ROOM_DEGC));
        map.put("Ambient temperature [K]", Thermodynamics.kelvin(Cell.ROOM_DEGC));
        map.put("Cell thermal mass [J/K]", inner.heatCapacityJPerK());
        map.put("Cell-jig heat transfer coefficient [W/K]", inner.conductanceWPerK());
        map.put("Jig thermal mass [J/K]", jig.heatCapacityJPerK());
        map.put("Jig-air heat transfer coefficient [W/K]", jig.conductanceWPerK());
        return map;
    }

    private static List<String> lost(Cell cell) {
        Circuit circuit = cell.circuit();
        List<String> lost = new ArrayList<>();
        if (cell.aging() != null) {
            lost.add("aging");
        }
        if (circuit.changesShape()) {
            lost.add("tables over SOH");
        }
        if (circuit.hysteresis() != null) {
            lost.add("hysteresis");
        }
        if (!circuit.coulombicEfficiency().equals(Parameter.ONE)
                || !circuit.selfDischargePerDay().equals(Parameter.ZERO)) {
            lost.add("loss of charge");
        }
        if (circuit.ocvV().at(0.5, 0, false) != cell.ocvV(0.5)) {
            lost.add("effect of temperature on the open-circuit voltage");
        }
        return lost;
    }
}

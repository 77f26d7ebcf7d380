package io.celltwin.cell.internal;

import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.OrderedKeys;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Reads a cell from YAML, and writes it back without loss. */
public final class CellFile {
    /** Format 2 added the SOH axis. A cell without one is still written as format 1, which earlier releases read. */
    private static final int FORMAT = 2;

    private static final Range HEAT_CAPACITY = Range.of(1e-6, 1e9);
    private static final ParameterFormat OCV = new ParameterFormat(VoltageLimits.VOLTS, false, true);
    private static final ParameterFormat SERIES_RESISTANCE = new ParameterFormat(Range.of(1e-9, 1e6), false, true);
    private static final ParameterFormat RESISTANCE = new ParameterFormat(Range.of(0, 1e6), false, true);
    private static final ParameterFormat TIME_CONSTANT = new ParameterFormat(Range.of(1e-6, 1e8), false);
    private static final ParameterFormat SATURATION = new ParameterFormat(Range.of(1e-9, 1e9), true);
    private static final ParameterFormat HYSTERESIS = new ParameterFormat(Range.of(0, 10), false);
    private static final ParameterFormat ENTROPIC = new ParameterFormat(
            new Range(-0.01, 0.01, "Give volts per kelvin, from -0.01 to 0.01; 0.2 mV/K is 0.0002."), false);
    private static final ParameterFormat EFFICIENCY =
            new ParameterFormat(new Range(0.01, 1, "Give a fraction from 0.01 to 1, such as 0.998."), false);
    private static final ParameterFormat SELF_DISCHARGE = new ParameterFormat(Range.FRACTION, true);

    private static final List<String> KEYS = List.of(
            "format",
            "name",
            "description",
            "credit",
            "notes",
            "capacity_Ah",
            "voltage_limits_V",
            "ocv_V",
            "r0_ohm",
            "rc",
            "hysteresis",
            "entropic_V_per_K",
            "coulombic_efficiency",
            "self_discharge_per_day",
            "thermal",
            "aging",
            "fit");

    private CellFile() {}

    public static Cell read(Path file) {
        return read(Yaml.read(file));
    }

    public static Cell read(Node node) {
        node.format(FORMAT);
        node.allow(KEYS);
        List<String> notes = list(node, "notes").stream().map(Node::text).toList();
        return new Cell(
                new CellDescription(
                        node.text("name", "cell"), node.text("description", ""), node.text("credit", ""), notes),
                node.get("capacity_Ah").number(Range.of(1e-9, 1e6)),
                VoltageLimits.read(node.get("voltage_limits_V")),
                circuit(node),
                node.find("thermal").map(CellFile::thermal).orElse(null),
                node.find("aging").map(Aging::read).orElse(null),
                node.find("fit").map(FitRecord::read).orElse(null));
    }

    private static List<Node> list(Node node, String key) {
        return node.find(key)
                .map(value -> value.isList() ? value.list() : List.of(value))
                .orElse(List.of());
    }

    private static Circuit circuit(Node node) {
        return new Circuit(
                ocv(node.get("ocv_V")),
                SERIES_RESISTANCE.read(node.get("r0_ohm")),
                list(node, "rc").stream().map(CellFile::pair).toList(),
                node.find("hysteresis").map(CellFile::hysteresis).orElse(null),
                node.find("entropic_V_per_K").map(ENTROPIC::read).orElse(Parameter.ZERO),
                node.find("coulombic_efficiency").map(EFFICIENCY::read).orElse(Parameter.ONE),
                node.find("self_discharge_per_day").map(SELF_DISCHARGE::read).orElse(Parameter.ZERO));
    }

    private static Parameter ocv(Node node) {
        Parameter ocv = OCV.read(node);
        if (ocv instanceof Parameter.ByDirection) {
            throw node.error(
                    "a cell has one open-circuit voltage",
                    "Give the mean of the two curves here, and half their gap as hysteresis.voltage_V.");
        } else if (DoubleStream.concat(DoubleStream.of(1), ocv.sohBreakpoints())
                .mapToObj(ocv::atSoh)
                .anyMatch(curve -> curve.at(1, Cell.ROOM_DEGC, false) < curve.at(0, Cell.ROOM_DEGC, false))) {
            throw node.error("the voltage is lower when full than when empty", "List the values from SOC 0 to SOC 1.");
        }
        return ocv;
    }

    private static RcPair pair(Node node) {
        node.allow("r_ohm", "tau_s", "saturation_current_A");
        return new RcPair(
                RESISTANCE.read(node.get("r_ohm")),
                TIME_CONSTANT.read(node.get("tau_s")),
                node.find("saturation_current_A").map(SATURATION::read).orElse(null));
    }

    private static Hysteresis hysteresis(Node node) {
        node.allow("voltage_V", "rate");
        return new Hysteresis(
                HYSTERESIS.read(node.get("voltage_V")), node.get("rate").number(Range.of(1e-3, 1e6)));
    }

    private static Thermal thermal(Node node) {
        node.allow("heat_capacity_J_per_K", "conductance_W_per_K", "core");
        return new Thermal(
                node.get("heat_capacity_J_per_K").number(HEAT_CAPACITY),
                node.get("conductance_W_per_K").number(Range.of(0, 1e9)),
                node.find("core").map(CellFile::core).orElse(null));
    }

    private static Thermal core(Node node) {
        node.allow("heat_capacity_J_per_K", "conductance_W_per_K");
        return new Thermal(
                node.get("heat_capacity_J_per_K").number(HEAT_CAPACITY),
                node.get("conductance_W_per_K").number(Range.of(1e-6, 1e9)));
    }

    /** The name that a new cell gets from the file it will be written to, which must be YAML. */
    public static String nameFor(Path file) {
        String name = String.valueOf(file.getFileName());
        if (!name.matches("(?i).+\\.ya?ml")) {
            throw new InputException(file.toString(), "a cell is written as YAML", "Give a name that ends in .yaml.");
        }
        return name.substring(0, name.lastIndexOf('.'));
    }

    public static String text(Cell cell) {
        return Yaml.text(plain(cell));
    }

    /** The file's content as maps, lists and scalars. */
    public static Map<String, Object> plain(Cell cell) {
        Circuit circuit = cell.circuit();
        return new OrderedKeys()
                .put("format", circuit.changesShape() ? FORMAT : 1)
                .put("name", cell.name())
                .putUnless("description", cell.about().description(), "")
                .putUnless("credit", cell.about().credit(), "")
                .putUnless("notes", cell.about().notes(), List.of())
                .put("capacity_Ah", cell.capacityAh())
                .put(
                        "voltage_limits_V",
                        List.of(cell.limits().lowerV(), cell.limits().upperV()))
                .put("ocv_V", OCV.plain(circuit.ocvV()))
                .put("r0_ohm", SERIES_RESISTANCE.plain(circuit.r0Ohm()))
                .put("rc", circuit.pairs().stream().map(CellFile::plain).toList())
                .putIfPresent("hysteresis", circuit.hysteresis(), CellFile::plain)
                .putUnless("entropic_V_per_K", ENTROPIC.plain(circuit.entropicVPerK()), 0.0)
                .putUnless("coulombic_efficiency", EFFICIENCY.plain(circuit.coulombicEfficiency()), 1.0)
                .putUnless("self_discharge_per_day", SELF_DISCHARGE.plain(circuit.selfDischargePerDay()), 0.0)
                .putIfPresent("thermal", cell.thermal(), CellFile::plain)
                .putIfPresent("aging", cell.aging(), Aging::plain)
                .putIfPresent("fit", cell.fit(), FitRecord::plain)
                .map();
    }

    private static Map<String, Object> plain(Hysteresis hysteresis) {
        return Ordered.map("voltage_V", HYSTERESIS.plain(hysteresis.voltageV()), "rate", hysteresis.rate());
    }

    private static Map<String, Object> plain(RcPair pair) {
        return new OrderedKeys()
                .put("r_ohm", RESISTANCE.plain(pair.rOhm()))
                .put("tau_s", TIME_CONSTANT.plain(pair.tauS()))
                .putIfPresent("saturation_current_A", pair.saturationCurrentA(), SATURATION::plain)
                .map();
    }

    private static Map<String, Object> plain(Thermal thermal) {
        return new OrderedKeys()
                .put("heat_capacity_J_per_K", thermal.heatCapacityJPerK())
                .put("conductance_W_per_K", thermal.conductanceWPerK())
                .putIfPresent("core", thermal.core(), CellFile::plain)
                .map();
    }
}

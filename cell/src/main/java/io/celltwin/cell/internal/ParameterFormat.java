package io.celltwin.cell.internal;

import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How one kind of {@link Parameter} stands in a cell file.
 *
 * @param isRate whether a positive activation energy makes it grow with heat, as self-discharge does, and not with cold
 * @param mayAge whether it may have an SOH axis
 */
record ParameterFormat(Range range, boolean isRate, boolean mayAge) {
    private static final String SOH = "soh";
    private static final String SOC = "soc";
    private static final String TEMPERATURE = "temperature_degC";
    private static final String VALUES = "values";
    private static final String ENERGY = "activation_energy_J_per_mol";
    private static final String REFERENCE = "reference_degC";

    /** A table may run a little past empty and full, where a replay can go. */
    private static final Range SOC_AXIS = new Range(-0.5, 1.5, Range.FRACTION.remedy());

    private static final Range SOH_AXIS = new Range(0, 1.5, Range.FRACTION.remedy());

    ParameterFormat(Range range, boolean isRate) {
        this(range, isRate, false);
    }

    Parameter read(Node node) {
        if (node.isList()) {
            throw node.error("a table needs its points", "Write it as {soc: [...], values: [...]}.");
        } else if (!node.isMap()) {
            return Parameter.of(node.number(range));
        } else if (node.find("charge").isPresent() || node.find("discharge").isPresent()) {
            node.allow("discharge", "charge");
            return new Parameter.ByDirection(read(node.get("discharge")), read(node.get("charge")));
        }
        node.allow(SOH, SOC, TEMPERATURE, VALUES, ENERGY, REFERENCE, "discharge", "charge");
        Parameter base = node.find(SOH).isPresent() ? readOverSoh(node) : readTable(node, node.get(VALUES));
        if (node.find(ENERGY).isEmpty() && node.find(REFERENCE).isEmpty()) {
            return base;
        }
        double energy = node.get(ENERGY).number(Range.of(-3e5, 3e5));
        return new Parameter.Arrhenius(base, isRate ? -energy : energy, node.number(REFERENCE, Range.CELSIUS, 25));
    }

    private Parameter readOverSoh(Node node) {
        if (!mayAge) {
            throw node.get(SOH).error("only ocv_V, r0_ohm and r_ohm may depend on SOH", "Remove this axis.");
        }
        double[] soh = Curve.axis(node.get(SOH), SOH_AXIS);
        List<Node> entries = node.get(VALUES).items();
        if (entries.size() != soh.length) {
            throw node.get(VALUES)
                    .error(
                            "it has " + Numbers.count(entries.size(), "row") + " for "
                                    + Numbers.count(soh.length, "point") + " of soh",
                            "Give one for each SOH, holding what 'values' would hold without that axis.");
        }
        return new Parameter.OverSoh(
                soh,
                entries.stream()
                        .map(values -> Parameter.Table.of(readTable(node, values)))
                        .toList());
    }

    private Parameter readTable(Node node, Node values) {
        double[] soc = node.find(SOC).map(axis -> Curve.axis(axis, SOC_AXIS)).orElse(new double[0]);
        double[] degC = node.find(TEMPERATURE)
                .map(axis -> Curve.axis(axis, Range.CELSIUS))
                .orElse(new double[0]);
        if (soc.length == 0 && degC.length == 0) {
            if (values.isList()) {
                throw node.error("a table needs its points", "Add 'soc', 'temperature_degC' or both.");
            }
            return Parameter.of(values.number(range));
        } else if (degC.length == 0) {
            return Parameter.overSoc(soc, Curve.values(values, range, SOC, soc.length));
        } else if (soc.length == 0) {
            return new Parameter.Table(
                    soc, degC, new double[][] {Curve.values(values, range, TEMPERATURE, degC.length)});
        } else if (values.list().size() != soc.length) {
            throw values.error(
                    "it has " + Numbers.count(values.list().size(), "row") + " for "
                            + Numbers.count(soc.length, "point") + " of soc",
                    "Give one row for each SOC, with one value for each temperature.");
        }
        double[][] rows = values.list().stream()
                .map(row -> Curve.values(row, range, TEMPERATURE, degC.length))
                .toArray(double[][]::new);
        return new Parameter.Table(soc, degC, rows);
    }

    Object plain(Parameter parameter) {
        return parameter instanceof Parameter.Constant constant ? constant.value() : keys(parameter);
    }

    private Map<String, Object> keys(Parameter parameter) {
        Map<String, Object> map = new LinkedHashMap<>();
        if (parameter instanceof Parameter.Constant constant) {
            map.put(VALUES, constant.value());
        } else if (parameter instanceof Parameter.Table table) {
            putAxes(table, map);
            map.put(VALUES, values(table));
        } else if (parameter instanceof Parameter.OverSoh aging) {
            map.put(SOH, list(aging.soh()));
            putAxes(aging.tables().get(0), map);
            map.put(VALUES, aging.tables().stream().map(ParameterFormat::values).toList());
        } else if (parameter instanceof Parameter.Arrhenius arrhenius) {
            map.putAll(keys(arrhenius.base()));
            map.put(ENERGY, isRate ? -arrhenius.activationEnergyJPerMol() : arrhenius.activationEnergyJPerMol());
            map.put(REFERENCE, arrhenius.referenceDegC());
        } else if (parameter instanceof Parameter.ByDirection both) {
            map.put("discharge", plain(both.discharge()));
            map.put("charge", plain(both.charge()));
        }
        return map;
    }

    private static void putAxes(Parameter.Table table, Map<String, Object> map) {
        if (table.soc().length > 0) {
            map.put(SOC, list(table.soc()));
        }
        if (table.temperatureDegC().length > 0) {
            map.put(TEMPERATURE, list(table.temperatureDegC()));
        }
    }

    /** A number, a list or a list of rows, for a table with no, one or two axes. */
    private static Object values(Parameter.Table table) {
        List<List<Double>> rows =
                Arrays.stream(table.values()).map(ParameterFormat::list).toList();
        if (table.temperatureDegC().length > 0) {
            return table.soc().length > 0 ? rows : rows.get(0);
        }
        return table.soc().length > 0 ? rows.stream().flatMap(List::stream).toList() : table.values()[0][0];
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}

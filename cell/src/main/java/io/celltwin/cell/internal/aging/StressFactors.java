package io.celltwin.cell.internal.aging;

import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.OrderedKeys;
import io.celltwin.support.internal.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The acceleration of aging by a stress: an Arrhenius factor that is 1 at 25 degC, times any tables. */
public record StressFactors(double activationEnergyJPerMol, List<Table> tables) {
    public static final StressFactors NONE = new StressFactors(0, List.of());

    public static final double REFERENCE_DEGC = 25;
    private static final String ENERGY = "activation_energy_J_per_mol";

    /** What a table can be over. */
    public enum Axis {
        SOC("soc", Range.FRACTION),
        TEMPERATURE("temperature_degC", Range.CELSIUS),
        DEPTH("depth", Range.FRACTION),
        CHARGE_RATE("charge_C", Range.NON_NEGATIVE),
        DISCHARGE_RATE("discharge_C", Range.NON_NEGATIVE);

        private final String key;

        @SuppressWarnings("ImmutableEnumChecker") // Range is a record of numbers and text.
        private final Range range;

        Axis(String key, Range range) {
            this.key = key;
            this.range = range;
        }

        public double of(Stress stress) {
            return switch (this) {
                case SOC -> stress.soc();
                case TEMPERATURE -> stress.temperatureDegC();
                case DEPTH -> stress.depth();
                case CHARGE_RATE -> stress.chargeC();
                case DISCHARGE_RATE -> stress.dischargeC();
            };
        }
    }

    /** A factor over one kind of stress. */
    public record Table(Axis axis, Curve factor) {
        private Map<String, Object> plain() {
            return Ordered.map(
                    axis.key,
                    Arrays.stream(factor.x()).boxed().toList(),
                    "values",
                    Arrays.stream(factor.y()).boxed().toList());
        }
    }

    public StressFactors {
        tables = List.copyOf(tables);
    }

    public double at(Stress stress) {
        double factor = activationEnergyJPerMol == 0
                ? 1
                : Thermodynamics.arrhenius(activationEnergyJPerMol, stress.temperatureDegC(), REFERENCE_DEGC);
        for (Table table : tables) {
            factor *= table.factor().at(table.axis().of(stress));
        }
        return factor;
    }

    /** Reads the factors of a term that also has the keys {@code others}. */
    static StressFactors read(Node term, String... others) {
        List<String> keys = new ArrayList<>(List.of(others));
        keys.addAll(List.of(ENERGY, "factors"));
        term.allow(keys);
        return new StressFactors(
                term.number(ENERGY, Range.of(-3e5, 3e5), 0),
                term.list("factors").stream().map(StressFactors::table).toList());
    }

    private static Table table(Node node) {
        List<String> axes = Arrays.stream(Axis.values()).map(axis -> axis.key).toList();
        List<String> keys = new ArrayList<>(axes);
        keys.add("values");
        node.allow(keys);
        List<Axis> given = Arrays.stream(Axis.values())
                .filter(axis -> node.find(axis.key).isPresent())
                .toList();
        if (given.size() != 1) {
            throw node.error("a factor is a table over one stress", "Give one of " + String.join(", ", axes) + ".");
        }
        Axis axis = given.get(0);
        double[] points = Curve.axis(node.get(axis.key), axis.range);
        double[] values = Curve.values(node.get("values"), Range.NON_NEGATIVE, axis.key, points.length);
        return new Table(axis, new Curve(points, values));
    }

    Map<String, Object> plain() {
        return new OrderedKeys()
                .putUnless(ENERGY, activationEnergyJPerMol, 0.0)
                .putUnless("factors", tables.stream().map(Table::plain).toList(), List.of())
                .map();
    }
}

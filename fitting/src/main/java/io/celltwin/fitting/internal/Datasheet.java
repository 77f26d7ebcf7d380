package io.celltwin.fitting.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a maker's datasheet says of a cell.
 *
 * @param capacityAh the rated one, which turns C-rates into currents
 */
record Datasheet(
        double capacityAh,
        VoltageLimits limits,
        OptionalDouble massG,
        List<DischargeCurve> curves,
        @Nullable CycleLife life) {
    private static final int FORMAT = 1;
    private static final Range C_RATE = Range.of(1e-3, 100);

    /** Voltage over the charge delivered, at one current, from full. */
    record DischargeCurve(double currentA, double ambientDegC, Curve voltageV) {
        private static final int ROWS = 200;

        /** The curve as a tester would have logged it, from a rest at {@code fullV}. */
        Trace trace(double fullV) {
            double[] deliveredAh = voltageV.x();
            double stepAh = deliveredAh[deliveredAh.length - 1] / ROWS;
            double[] timeS = new double[ROWS + 2];
            double[] currents = new double[timeS.length];
            double[] volts = new double[timeS.length];
            double[] ambients = new double[timeS.length];
            Arrays.fill(ambients, ambientDegC);
            volts[0] = fullV;
            for (int row = 1; row < timeS.length; row++) {
                timeS[row] = (row - 1) * stepAh / currentA * Durations.HOUR_S;
                currents[row] = -currentA;
                // Curves are often drawn from the rested voltage, so their very first point is not used.
                volts[row] = voltageV.at(Math.max(1, row - 1) * stepAh);
            }
            double[] none = Trace.unmeasured(timeS.length);
            String name = Numbers.text(currentA, 3) + " A at " + Numbers.text(ambientDegC) + " degC";
            return new Trace(
                    name, Double.NaN, timeS, currents, volts, none, ambients, none, none, new int[0], Map.of());
        }
    }

    /** The SOH that is left after a number of full cycles. */
    record CycleLife(double cycles, double soh) {}

    static Datasheet read(Node node) {
        node.format(FORMAT);
        node.allow("format", "capacity_Ah", "voltage_limits_V", "mass_g", "discharge_curves", "cycle_life");
        double capacityAh = node.get("capacity_Ah").number(Range.of(1e-6, 1e5));
        VoltageLimits limits = VoltageLimits.read(node.get("voltage_limits_V"));
        return new Datasheet(
                capacityAh,
                limits,
                node.find("mass_g").stream()
                        .mapToDouble(mass -> mass.number(Range.of(1e-3, 1e6)))
                        .findAny(),
                node.get("discharge_curves").items().stream()
                        .map(curve -> curve(curve, capacityAh, limits))
                        .toList(),
                node.find("cycle_life").map(Datasheet::life).orElse(null));
    }

    private static DischargeCurve curve(Node node, double capacityAh, VoltageLimits limits) {
        node.allow("rate_C", "temperature_degC", "discharged_Ah", "voltage_V");
        Range delivered = new Range(0, 1.5 * capacityAh, "Give ampere-hours, from 0 to about the cell's capacity.");
        double[] deliveredAh = Curve.axis(node.get("discharged_Ah"), delivered);
        if (deliveredAh.length < 4) {
            throw node.get("discharged_Ah").error("too few points for a curve", "Read about ten off the datasheet.");
        }
        double marginV = limits.spanV() / 3;
        Range volts = new Range(
                limits.lowerV() - marginV, limits.upperV() + marginV, "Give volts, within about the cell's limits.");
        double[] voltageV = Curve.values(node.get("voltage_V"), volts, "discharged_Ah", deliveredAh.length);
        if (voltageV[voltageV.length - 1] >= voltageV[0]) {
            throw node.get("voltage_V").error("the voltage does not fall", "List the points from full to empty.");
        }
        return new DischargeCurve(
                node.get("rate_C").number(C_RATE) * capacityAh,
                node.number("temperature_degC", Range.CELSIUS, Cell.ROOM_DEGC),
                new Curve(deliveredAh, voltageV));
    }

    private static CycleLife life(Node node) {
        node.allow("cycles", "soh");
        Range soh = new Range(0.1, 0.999, "Give the fraction of the capacity that is left, such as 0.8.");
        return new CycleLife(
                node.get("cycles").number(Range.of(1, 1e7)), node.get("soh").number(soh));
    }
}

package io.celltwin.traces.internal.series;

import io.celltwin.support.internal.Names;
import io.celltwin.traces.internal.layout.Overrides;
import io.celltwin.traces.internal.layout.Quantity;
import io.celltwin.traces.internal.layout.SheetColumn;
import io.celltwin.traces.internal.layout.SheetLayout;
import io.celltwin.traces.internal.table.ColumnLabel;
import io.celltwin.traces.internal.table.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A live temperature channel. Where it gives no reading, it holds the last one. */
final class TemperatureChannel {
    /** Open and shorted thermocouples read far outside these. */
    private static final double LEAST_DEG_C = -100;

    private static final double MOST_DEG_C = 900;
    private static final double LEAST_KELVIN = 200;
    private static final double MOST_KELVIN = 400;
    private static final int ROWS_TO_CHANGE = 1000;

    /** What may stand in a unit's place and is none: a sensor's number or position, or only signs. */
    private static final Pattern SENSOR_NAME = Pattern.compile(
            "(?i)([\\W_]*(cell|batt(ery)?|surf(ace)?|case|can|top|mid(dle)?|bottom|amb(ient)?|chamber|air|sensor|probe|ch(annel)?|aux|temp|tc?|ntc))*[\\W_]*([a-z]?\\d+)?");

    private final SheetColumn field;
    private final int slot;
    private final Unit unit;
    private final SheetNotes notes;
    private final String lapse;
    private double lastDegC;

    private TemperatureChannel(SheetColumn field, int slot, Unit unit, double firstDegC, SheetNotes notes) {
        this.field = field;
        this.slot = slot;
        this.unit = unit;
        this.lastDegC = firstDegC;
        this.notes = notes;
        this.lapse = field.quoted() + " has no valid reading, so the nearest one before it was held.";
    }

    /** The first candidate that is neither empty, all zero nor out of range. */
    static Optional<TemperatureChannel> choose(
            Quantity quantity, Evidence evidence, SheetLayout layout, Overrides overrides, SheetNotes notes) {
        List<SheetColumn> candidates = layout.all(quantity);
        int firstSlot =
                quantity == Quantity.AMBIENT ? layout.all(Quantity.TEMPERATURE).size() : 0;
        for (int index = 0; index < candidates.size(); index++) {
            SheetColumn field = candidates.get(index);
            int slot = firstSlot + index;
            double[] readings = evidence.values(row -> row.sensors()[slot])
                    .filter(Double::isFinite)
                    .toArray();
            if (overrides.unit(quantity).isEmpty() && statesUnknownUnit(field.label())) {
                notes.add("the unit of " + field.quoted()
                        + " is not one of temperature, so the column was ignored. To use it, give --unit "
                        + Names.of(quantity) + "=degC, K or degF.");
                continue;
            }
            Unit unit = overrides.unit(quantity).orElseGet(() -> unit(quantity, field, readings, notes));
            double[] validDegC = Arrays.stream(readings)
                    .map(unit::toBase)
                    .filter(TemperatureChannel::isValid)
                    .toArray();
            boolean allZero = Arrays.stream(readings).allMatch(reading -> reading == 0);
            // An ambient of zero is believed if the cell is about as cold.
            boolean zeroIsMeant =
                    overrides.names(quantity) || (quantity == Quantity.AMBIENT && isNearFreezing(evidence, firstSlot));
            if (2 * validDegC.length > readings.length && (!allZero || zeroIsMeant)) {
                if (quantity == Quantity.TEMPERATURE
                        && validDegC.length > ROWS_TO_CHANGE
                        && Arrays.stream(validDegC).allMatch(degC -> degC == validDegC[0])) {
                    notes.add(field.quoted() + " never changes, so it may be a setting rather than a measurement.");
                }
                return Optional.of(new TemperatureChannel(field, slot, unit, validDegC[0], notes));
            }
            String fault = readings.length == 0 ? "empty" : allZero ? "all zero" : "out of range";
            notes.add(field.quoted() + " is " + fault + ", as from a sensor that is not connected, and was ignored.");
        }
        return Optional.empty();
    }

    SheetColumn field() {
        return field;
    }

    Unit unit() {
        return unit;
    }

    double degC(RawRow row) {
        double degC = unit.toBase(row.sensors()[slot]);
        if (isValid(degC)) {
            lastDegC = degC;
        } else {
            notes.addAt(row.line(), lapse);
        }
        return lastDegC;
    }

    private static boolean isNearFreezing(Evidence evidence, int cellSensors) {
        return cellSensors > 0
                && evidence.values(row -> row.sensors()[0]).anyMatch(degC -> degC != 0)
                && Math.abs(evidence.values(row -> row.sensors()[0]).min().orElseThrow()) < 3;
    }

    private static Unit unit(Quantity quantity, SheetColumn field, double[] readings, SheetNotes notes) {
        Unit stated = field.label().unit();
        if (stated != null && stated.dimension() == Unit.Dimension.TEMPERATURE) {
            return stated;
        }
        double usual = Evidence.quantile(readings, 0.5);
        if (usual > LEAST_KELVIN && usual < MOST_KELVIN) {
            notes.add(field.quoted() + " states no unit, and was read in K, by its size. If that is wrong, give --unit "
                    + Names.of(quantity) + "=degC.");
            return Unit.KELVIN;
        }
        return Unit.CELSIUS;
    }

    private static boolean statesUnknownUnit(ColumnLabel label) {
        String afterSlash = label.text().replaceFirst("(?s)[^/]*/?", "");
        return !label.measures(Unit.Dimension.TEMPERATURE)
                && !SENSOR_NAME
                        .matcher(label.bracketed().isEmpty() ? afterSlash : label.bracketed())
                        .matches();
    }

    private static boolean isValid(double degC) {
        return degC > LEAST_DEG_C && degC < MOST_DEG_C;
    }
}

package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import io.celltwin.fitting.internal.solver.Robust;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a table of check-ups, one a row, into the conditions that it names. */
public final class CheckupTable {
    private static final Range C_RATE = new Range(1e-3, 100, "Give a C-rate from 0.001 to 100, without a sign.");

    private final Table table;
    private final Map<String, double[]> columns = new HashMap<>();

    private CheckupTable(Table table) {
        this.table = table;
    }

    /** The conditions in the order in which they first appear. Rows without a capacity are passed over. */
    public static List<AgingCondition> read(Path file) {
        List<AgingCondition> conditions = new CheckupTable(Table.read(file)).conditions();
        if (conditions.stream().allMatch(condition -> condition.checkups().size() < 2)) {
            throw new InputException(
                    file.toString(),
                    "no condition has two check-ups",
                    "Give each condition its first capacity and at least one later one, under the same name.");
        }
        return conditions;
    }

    private List<AgingCondition> conditions() {
        List<String> names = table.texts("condition");
        double[] capacityAh = table.numbers("capacity_Ah");
        Map<String, List<Integer>> rowsByName = new LinkedHashMap<>();
        for (int row = 0; row < table.rows(); row++) {
            if (Double.isNaN(capacityAh[row])) {
                continue;
            } else if (names.get(row).isBlank()) {
                throw new InputException(table.place(row), "the condition is empty", "Name it in every row.");
            }
            rowsByName
                    .computeIfAbsent(names.get(row), name -> new ArrayList<>())
                    .add(row);
        }
        List<AgingCondition> conditions = rowsByName.entrySet().stream()
                .map(entry -> condition(entry.getKey(), entry.getValue()))
                .toList();
        int index = 0;
        for (List<Integer> rows : rowsByName.values()) {
            AgingCondition condition = conditions.get(index++);
            if (rows.size() == 1) {
                checkNotMisspelt(condition, rows.get(0), conditions);
            }
        }
        return conditions;
    }

    /** A slip in the name of a first check-up would otherwise make the second one stand for the new cell. */
    private void checkNotMisspelt(AgingCondition lone, int row, List<AgingCondition> conditions) {
        for (AgingCondition other : conditions) {
            if (other.stress().equals(lone.stress())
                    && other.checkups().size() > 1
                    && other.checkups().get(0).days() > lone.checkups().get(0).days()) {
                throw new InputException(
                        table.place(row),
                        "'" + lone.name() + "' has only this check-up, which looks like the first of '" + other.name()
                                + "'",
                        "Spell the two names alike, or remove this row.");
            }
        }
    }

    private AgingCondition condition(String name, List<Integer> rows) {
        double temperatureDegC = setting("temperature_degC", Range.CELSIUS, rows);
        if (rows.stream().noneMatch(row -> column("cycles")[row] > 0) && !Double.isNaN(column("days")[rows.get(0)])) {
            double soc = setting("storage_soc", Range.FRACTION, rows);
            return new AgingCondition(name, Stress.storage(soc, temperatureDegC), checkups(rows, 0));
        } else if (rows.stream().allMatch(row -> Double.isNaN(column("cycles")[row]))) {
            throw new InputException(
                    table.place(rows.get(0)),
                    "this check-up has neither 'days' nor 'cycles'",
                    "Give 'days' and 'storage_soc' for storage, or 'cycles', 'charge_C', 'discharge_C', 'soc_min' and"
                            + " 'soc_max' for cycling.");
        }
        double socMin = setting("soc_min", Range.FRACTION, rows);
        double socMax = setting("soc_max", Range.FRACTION, rows);
        if (socMax <= socMin) {
            throw new InputException(table.place(rows.get(0)), "soc_max is not above soc_min", "Swap or correct them.");
        }
        double chargeC = setting("charge_C", C_RATE, rows);
        double dischargeC = setting("discharge_C", C_RATE, rows);
        double depth = socMax - socMin;
        double daysPerCycle = depth * (1 / chargeC + 1 / dischargeC) / 24;
        Stress stress = new Stress(socMin + depth / 2, temperatureDegC, depth, chargeC, dischargeC);
        return new AgingCondition(name, stress, checkups(rows, daysPerCycle));
    }

    /** The check-ups in order of age. In storage {@code daysPerCycle} is 0. */
    private List<Checkup> checkups(List<Integer> rows, double daysPerCycle) {
        boolean timed = daysPerCycle == 0 || rows.stream().noneMatch(row -> Double.isNaN(column("days")[row]));
        double medianAh = Robust.median(rows.stream().mapToDouble(row -> column("capacity_Ah")[row]));
        List<Checkup> checkups = new ArrayList<>();
        for (int row : rows) {
            double cycles = daysPerCycle == 0 ? 0 : number("cycles", Range.NON_NEGATIVE, row);
            double days = timed ? number("days", Range.NON_NEGATIVE, row) : cycles * daysPerCycle;
            double capacityAh = number("capacity_Ah", Range.POSITIVE, row);
            if (capacityAh > 100 * medianAh) {
                throw new InputException(
                        table.place(row), "this capacity is far above the condition's others", "Give them all in Ah.");
            }
            double resistanceOhm = Double.isNaN(column("resistance_ohm")[row])
                    ? Double.NaN
                    : number("resistance_ohm", Range.POSITIVE, row);
            checkups.add(new Checkup(days, cycles, capacityAh, resistanceOhm));
        }
        checkups.sort(Comparator.comparingDouble(Checkup::cycles).thenComparingDouble(Checkup::days));
        return List.copyOf(checkups);
    }

    /** A value that holds for a whole condition. It may be given once, and a logged one may waver a little. */
    private double setting(String name, Range range, List<Integer> rows) {
        List<Integer> given =
                rows.stream().filter(row -> !Double.isNaN(column(name)[row])).toList();
        double first = number(name, range, given.isEmpty() ? rows.get(0) : given.get(0));
        double tolerance = range.equals(Range.CELSIUS) ? 3 : 0.02 + 0.02 * first;
        for (int row : given) {
            if (Math.abs(number(name, range, row) - first) > tolerance) {
                throw new InputException(
                        table.place(row),
                        "'" + name + "' differs from the earlier rows of this condition",
                        "Give each set of stresses a condition name of its own.");
            }
        }
        return Robust.median(given.stream().mapToDouble(row -> column(name)[row]));
    }

    /** A value that must be there. Asking the table for a column that it lacks has the table refuse it. */
    private double number(String name, Range range, int row) {
        double value = table.has(name) ? column(name)[row] : table.numbers(name)[row];
        if (Double.isNaN(value)) {
            throw new InputException(table.place(row), "'" + name + "' is empty", "Fill it in.");
        }
        return range.check(value, table.place(row) + ": " + name);
    }

    /** A column, or NaN in every row if the table has none of that name. */
    private double[] column(String name) {
        return columns.computeIfAbsent(
                name, key -> table.has(key) ? table.numbers(key) : Trace.unmeasured(table.rows()));
    }
}

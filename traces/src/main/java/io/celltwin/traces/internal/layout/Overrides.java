package io.celltwin.traces.internal.layout;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Choices;
import io.celltwin.support.internal.Names;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.table.ColumnLabel;
import io.celltwin.traces.internal.table.Unit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The columns and units that the user has named. */
public final class Overrides {
    private static final String NONE = "none";

    private final Map<Quantity, String> columns = new EnumMap<>(Quantity.class);
    private final Map<Quantity, Unit> units = new EnumMap<>(Quantity.class);

    public Overrides(ReadOptions options) {
        options.columns()
                .forEach((quantity, name) -> columns.put(Names.parse(Quantity.class, quantity, "--column"), name));
        options.units().forEach(this::addUnit);
        if (columns.containsKey(Quantity.COUNTER)) {
            columns.putIfAbsent(Quantity.CHARGE_IN, NONE);
            columns.putIfAbsent(Quantity.CHARGE_OUT, NONE);
        }
    }

    public Optional<Unit> unit(Quantity quantity) {
        return Optional.ofNullable(units.get(quantity));
    }

    public boolean names(Quantity quantity) {
        return columns.containsKey(quantity);
    }

    boolean leavesOut(Quantity quantity) {
        return NONE.equals(columns.get(quantity));
    }

    /** The field of each quantity that was named, or none if it is left out or not there. */
    Map<Quantity, List<SheetColumn>> choose(List<SheetColumn> fields) {
        Map<Quantity, List<SheetColumn>> chosen = new EnumMap<>(Quantity.class);
        columns.forEach((quantity, name) ->
                chosen.put(quantity, find(name, fields).stream().toList()));
        return chosen;
    }

    boolean areAmong(List<SheetColumn> fields) {
        return absent(fields).isEmpty();
    }

    void requireAmong(String place, List<SheetColumn> fields) {
        Optional<String> absent = absent(fields);
        if (absent.isPresent()) {
            throw new InputException(
                    place,
                    "it has no column '" + absent.get() + "'",
                    "Give --column one of " + SheetColumn.list(fields) + ".");
        }
    }

    private Optional<String> absent(List<SheetColumn> fields) {
        return columns.values().stream()
                .filter(name -> !name.equals(NONE) && find(name, fields).isEmpty())
                .findFirst();
    }

    private static Optional<SheetColumn> find(String name, List<SheetColumn> fields) {
        String key = ColumnLabel.parse(name).key();
        Stream<Predicate<SheetColumn>> loosening = Stream.of(
                field -> field.label().text().equals(name),
                field -> Integer.toString(field.index() + 1).equals(name),
                field -> field.label().key().equals(key),
                field -> field.label().stem().equals(key));
        return name.equals(NONE)
                ? Optional.empty()
                : loosening.flatMap(match -> fields.stream().filter(match)).findFirst();
    }

    private void addUnit(String name, String symbol) {
        List<Quantity> measured = Arrays.stream(Quantity.values())
                .filter(quantity -> quantity.dimension() != null)
                .filter(quantity -> quantity != Quantity.CHARGE_IN && quantity != Quantity.CHARGE_OUT)
                .toList();
        Quantity quantity = measured.stream()
                .filter(candidate -> Names.of(candidate).equals(name))
                .findFirst()
                .orElseThrow(() -> Choices.unknown(
                        "--unit",
                        "quantity",
                        name,
                        measured.stream().map(Names::of).toList()));
        List<Unit> valid = Arrays.stream(Unit.values())
                .filter(unit -> unit.dimension() == quantity.dimension())
                .toList();
        Unit unit = Unit.parse(symbol);
        if (unit == null || !valid.contains(unit)) {
            throw Choices.unknown(
                    "--unit " + name,
                    "unit",
                    symbol,
                    valid.stream().map(Unit::symbol).toList());
        }
        units.put(quantity, unit);
    }
}

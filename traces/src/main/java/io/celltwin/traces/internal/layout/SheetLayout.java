package io.celltwin.traces.internal.layout;

import io.celltwin.traces.internal.table.Header;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which format a sheet is in, and which of its columns hold what.
 *
 * @param header where the data starts
 * @param fields the column of each quantity; for temperatures, every candidate, as some may be dead
 * @param auxiliary the columns that are passed on as they are
 */
public record SheetLayout(
        Format format, Header header, Map<Quantity, List<SheetColumn>> fields, List<SheetColumn> auxiliary) {
    /** This layout, with a plain table named after the kind of file that holds it. */
    public SheetLayout within(Format container) {
        return format.equals(Format.TABLE) ? new SheetLayout(container, header, fields, auxiliary) : this;
    }

    public boolean has(Quantity quantity) {
        return !all(quantity).isEmpty();
    }

    /** Whether charge and discharge each have a counter, which then take the place of a single one. */
    public boolean hasCounterPair() {
        return has(Quantity.CHARGE_IN) && has(Quantity.CHARGE_OUT);
    }

    /** The single counter, or the charging one of a pair. */
    public Optional<SheetColumn> counter() {
        return field(hasCounterPair() ? Quantity.CHARGE_IN : Quantity.COUNTER);
    }

    public List<SheetColumn> all(Quantity quantity) {
        return fields.getOrDefault(quantity, List.of());
    }

    public Optional<SheetColumn> field(Quantity quantity) {
        return all(quantity).stream().findFirst();
    }
}

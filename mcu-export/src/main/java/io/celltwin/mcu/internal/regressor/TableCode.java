package io.celltwin.mcu.internal.regressor;

import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.ml.internal.table.IntegerTable;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** A lookup table. Any table has a cost, but only one that a flash chip could hold is written out. */
record TableCode(IntegerTable table, int inputs) implements RegressorCode {
    @Override
    public String description() {
        String bits = table.grid().bits().stream().map(Object::toString).collect(Collectors.joining(" + "));
        return (table.grid().interpolated() ? "an interpolated table" : "a table") + " addressed by " + bits
                + " bits, with " + table.entryBits() + "-bit entries";
    }

    @Override
    public String emit(Sources sources) {
        if (!table.buildable()) {
            throw new InputException(
                    "the model",
                    Numbers.format(
                            "its table of %,d entries would take %s, and at most %s is built",
                            table.grid().entries(), size(table.bytes()), size(IntegerTable.MOST_BYTES)),
                    "Export a table with fewer bits; in a study, 'export.max_flash_kB' chooses one that fits.");
        }
        int[] entries = LongStream.range(0, table.grid().entries())
                .mapToInt(table::entry)
                .toArray();
        int[] bits = table.grid().bits().stream().mapToInt(Integer::intValue).toArray();
        return sources.render(
                "table/regress.c",
                Map.of(
                        "bits", CText.array(bits, 0),
                        "entryBits", table.entryBits(),
                        "count", entries.length,
                        "entries", CText.array(entries, 0),
                        "interpolated", table.grid().interpolated(),
                        "widening", table.widening()));
    }

    /** A table's size is a power of two, so it is a whole number of some unit. */
    private static String size(long bytes) {
        int unit = Long.numberOfTrailingZeros(bytes) / 10;
        return (bytes >> (10 * unit)) + " "
                + List.of("B", "kB", "MB", "GB", "TB", "PB", "EB").get(unit);
    }

    @Override
    public FirmwareCost cost(Rates rates) {
        boolean interpolated = table.grid().interpolated();
        FirmwareCost code =
                interpolated ? rates.code(360, 30.0 * inputs + (50L << inputs)) : rates.code(100, 20.0 * inputs);
        return code.plus(new FirmwareCost(table.bytes() + inputs, interpolated ? 32 + 12L * inputs : 0, 0));
    }
}

package io.celltwin.traces.internal;

import io.celltwin.support.Progress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the user says about a file, where its content does not settle it.
 *
 * @param select names of cells or records; none means all
 * @param columns the column that holds a quantity, such as "current" to "I_batt"
 * @param units the unit of a quantity, such as "current" to "mA"
 * @param sign what positive current means
 * @param dates how to read a date such as 03/04/2024
 * @param progress who hears how a long read is going
 */
public record ReadOptions(
        List<String> select,
        Map<String, String> columns,
        Map<String, String> units,
        Sign sign,
        DateOrder dates,
        Progress progress) {

    /** Everything in the file, with all else inferred. */
    public static final ReadOptions DEFAULT =
            new ReadOptions(List.of(), Map.of(), Map.of(), Sign.AUTO, DateOrder.AUTO, Progress.SILENT);

    /** The direction of a positive current in the file. */
    public enum Sign {
        AUTO,
        CHARGE_POSITIVE,
        DISCHARGE_POSITIVE
    }

    /** Which of the first two numbers of a date is the day. */
    public enum DateOrder {
        AUTO,
        DAY_FIRST,
        MONTH_FIRST
    }

    /** For a load, which needs only time and current. A voltage column that the user named is still required. */
    public ReadOptions withoutVoltage() {
        Map<String, String> fewer = new HashMap<>(columns);
        fewer.putIfAbsent("voltage", "none");
        return new ReadOptions(select, Map.copyOf(fewer), units, sign, dates, progress);
    }

    public ReadOptions selecting(List<String> names) {
        return new ReadOptions(List.copyOf(names), columns, units, sign, dates, progress);
    }

    public ReadOptions withSign(Sign other) {
        return new ReadOptions(select, columns, units, other, dates, progress);
    }

    /** Whether the user has said nothing about the file. */
    public boolean isDefault() {
        return equals(new ReadOptions(List.of(), Map.of(), Map.of(), Sign.AUTO, DateOrder.AUTO, progress));
    }
}

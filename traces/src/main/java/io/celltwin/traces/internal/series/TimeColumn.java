package io.celltwin.traces.internal.series;

import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.ReadOptions.DateOrder;
import io.celltwin.traces.internal.layout.Quantity;
import io.celltwin.traces.internal.layout.SheetColumn;
import io.celltwin.traces.internal.layout.SheetLayout;
import io.celltwin.traces.internal.table.Rows;
import io.celltwin.traces.internal.table.Sheet;
import io.celltwin.traces.internal.table.Unit;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A column of times, and how to read it.
 *
 * @param reader gives a row's time: seconds, except that a plain number is left in the file's unit
 * @param ambiguity what could not be settled, or nothing
 */
record TimeColumn(SheetColumn field, Spelling spelling, ToDoubleFunction<Rows> reader, String ambiguity) {
    /** What kind of time a column holds. */
    enum Spelling {
        NUMBER,
        DURATION,
        LOCAL_STAMP,
        UTC_STAMP
    }

    private static final int ROWS_TO_TRY = 1000;
    private static final double EXCEL_DAY_OF_1970 = 25_569;
    private static final double MATLAB_DAY_OF_1970 = 719_529;
    private static final double MOST_DAYS = 30_000;

    /** Unix time in seconds lies between this, in 1979, and 2100. */
    private static final double LEAST_UNIX_S = 3e8;

    private static final double MOST_UNIX_S = 4.1e9;

    /** A fast logger repeats each timestamp many times, and reading one costs more than the rest of its row. */
    private static final class Stamps implements ToDoubleFunction<Rows> {
        private final Function<Rows, String> cell;
        private final boolean dayFirst;
        private String lastText = "";
        private double lastS = Double.NaN;

        Stamps(Function<Rows, String> cell, boolean dayFirst) {
            this.cell = cell;
            this.dayFirst = dayFirst;
        }

        @Override
        public double applyAsDouble(Rows row) {
            String text = cell.apply(row);
            if (!text.equals(lastText)) {
                lastText = text;
                lastS = TimeText.stamp(text, dayFirst);
            }
            return lastS;
        }
    }

    boolean isStamp() {
        return spelling == Spelling.LOCAL_STAMP || spelling == Spelling.UTC_STAMP;
    }

    /** Looks at the first times in a column. There may be none that can be read. */
    static Optional<TimeColumn> sniff(Sheet sheet, SheetLayout layout, SheetColumn field, DateOrder order) {
        SheetColumn current = layout.all(Quantity.CURRENT).get(0);
        try (Rows rows = layout.header().rowsOf(sheet)) {
            for (int tried = 0; tried < ROWS_TO_TRY && rows.next(); tried++) {
                if (!Double.isNaN(current.value(rows)) && !RowReader.isSummary(layout, rows)) {
                    Optional<TimeColumn> column = recognise(rows, layout, field, order);
                    if (column.isPresent()) {
                        return column;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<TimeColumn> recognise(Rows rows, SheetLayout layout, SheetColumn field, DateOrder order) {
        int index = field.index();
        String text = rows.text(index);
        if (!Double.isNaN(field.value(rows))) {
            return Optional.of(numeric(field, rows));
        } else if (Double.isNaN(TimeText.duration(text))) {
            return TimeText.isDateAlone(text)
                            && layout.has(Quantity.TIME)
                            && !layout.all(Quantity.TIME).contains(field)
                    ? Optional.empty()
                    : stamps(rows, field, row -> row.text(index), order);
        }
        Optional<SheetColumn> date =
                layout.field(Quantity.CLOCK).filter(clock -> TimeText.isDateAlone(rows.text(clock.index())));
        if (date.isPresent() && field.label().stem().matches("time|zeit")) {
            int dateIndex = date.get().index();
            return stamps(rows, field, row -> row.text(dateIndex) + " " + row.text(index), order);
        }
        String ambiguity = TimeText.hasTwoWholeParts(text)
                ? "times such as " + text
                        + " were read as minutes and seconds. If they are hours and minutes, give --unit time=min."
                : "";
        return Optional.of(
                new TimeColumn(field, Spelling.DURATION, row -> TimeText.duration(row.text(index)), ambiguity));
    }

    /** A number may count from the start of the test, or from 1970, 1900 or the year 0. Its size tells which. */
    private static TimeColumn numeric(SheetColumn field, Rows rows) {
        double first = field.value(rows);
        int index = field.index();
        for (Unit unit : Unit.of(Unit.Dimension.TIME)) {
            boolean allowed = field.label().unit() == null
                    ? unit.size() <= 1
                    : field.label().unit() == unit;
            if (allowed && unit.toBase(first) > LEAST_UNIX_S && unit.toBase(first) < MOST_UNIX_S) {
                return new TimeColumn(field, Spelling.UTC_STAMP, row -> unit.toBase(field.value(row)), "");
            }
        }
        double origin = first > MATLAB_DAY_OF_1970 ? MATLAB_DAY_OF_1970 : EXCEL_DAY_OF_1970;
        boolean couldBeDays =
                first > origin && first < origin + MOST_DAYS && field.label().unit() == null;
        if (couldBeDays && (field.label().key().matches(".*(dat|dpt).*") || advancesInDays(rows, index))) {
            return new TimeColumn(
                    field,
                    Spelling.LOCAL_STAMP,
                    row -> Math.rint((field.value(row) - origin) * Durations.DAY_S * 1000) / 1000,
                    "");
        }
        return new TimeColumn(field, Spelling.NUMBER, field::value, "");
    }

    /** A round number of seconds is a tiny and crooked number of days, which no logger that counts seconds would give. */
    private static boolean advancesInDays(Rows rows, int index) {
        double first = rows.number(index);
        for (int tried = 0; tried < ROWS_TO_TRY && rows.next(); tried++) {
            double thousandths = 1000 * (rows.number(index) - first);
            if (thousandths > 0) {
                return thousandths < 10 && Math.abs(thousandths - Math.rint(thousandths)) > 1e-3;
            }
        }
        return false;
    }

    /** Where 03/04 could be either, it reads on until the date changes, and takes the order that makes the step short. */
    private static Optional<TimeColumn> stamps(
            Rows rows, SheetColumn field, Function<Rows, String> cell, DateOrder order) {
        String first = cell.apply(rows);
        double dayFirstS = TimeText.stamp(first, true);
        double monthFirstS = TimeText.stamp(first, false);
        if (Double.isNaN(dayFirstS) && Double.isNaN(monthFirstS)) {
            return Optional.empty();
        }
        boolean dayFirst = order == DateOrder.AUTO ? Double.isNaN(monthFirstS) : order == DateOrder.DAY_FIRST;
        boolean open = order == DateOrder.AUTO
                && TimeText.opensWithTwoNumbers(first)
                && !Double.isNaN(dayFirstS + monthFirstS);
        dayFirst |= open && first.matches("(\\S+ )?\\d+\\.\\d+\\..*");
        while (open && rows.next()) {
            double dayFirstStepS = TimeText.stamp(cell.apply(rows), true) - dayFirstS;
            double monthFirstStepS = TimeText.stamp(cell.apply(rows), false) - monthFirstS;
            if (Double.isNaN(dayFirstStepS) != Double.isNaN(monthFirstStepS)) {
                dayFirst = Double.isNaN(monthFirstStepS);
                open = false;
            } else if (Math.abs(dayFirstStepS - monthFirstStepS) > 1) {
                dayFirst = Math.abs(dayFirstStepS) < Math.abs(monthFirstStepS);
                break;
            }
        }

        String ambiguity = "dates such as " + first + " could have the day or the month first, and were read with the "
                + (dayFirst
                        ? "day first. If that is wrong, give --dates month-first."
                        : "month first. If that is wrong, give --dates day-first.");
        return Optional.of(new TimeColumn(
                field,
                TimeText.namesZone(first) ? Spelling.UTC_STAMP : Spelling.LOCAL_STAMP,
                new Stamps(cell, dayFirst),
                open ? ambiguity : ""));
    }
}

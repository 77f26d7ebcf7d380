package io.celltwin.traces.internal.series;

import io.celltwin.support.InputException;
import io.celltwin.traces.internal.layout.Field;
import io.celltwin.traces.internal.layout.Format.Habit;
import io.celltwin.traces.internal.layout.Layout;
import io.celltwin.traces.internal.layout.Quantity;
import io.celltwin.traces.internal.table.Rows;
import io.celltwin.traces.internal.table.Sheet;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks the usable data rows out of a sheet, and counts and reports the others. */
final class RowReader implements AutoCloseable {
    private static final int ABSENT = Integer.MAX_VALUE;
    private static final Pattern DISCHARGE = Pattern.compile("^d$|dch|disch|dsg|放电");
    private static final Pattern CHARGE = Pattern.compile("^c$|^cha|chg|charg|充电");

    private final Rows rows;
    private final Layout layout;
    private final Notes notes;
    private final ToDoubleFunction<Rows> time;
    private final int current;
    private final int voltage;
    private final int[] sensors;
    private final int[] auxiliary;
    private final int counter;
    private final int counterOut;
    private final int cycle;
    private final int step;
    private final int state;
    private final int frequency;
    private final boolean nested;
    private ToDoubleFunction<Rows> clock;
    private long count;
    private int usualWidth;
    private double nestedCycle = Double.NaN;
    private double nestedStep = Double.NaN;
    private String lastState = "";
    private int lastDirection;

    RowReader(Sheet sheet, Layout layout, TimeColumn time, Optional<TimeColumn> clock, Notes notes) {
        this.layout = layout;
        this.notes = notes;
        this.time = time.reader();
        this.clock = clock.map(TimeColumn::reader).orElse(row -> Double.NaN);
        this.current = index(Quantity.CURRENT);
        this.voltage = index(Quantity.VOLTAGE);
        this.sensors = Stream.concat(layout.all(Quantity.TEMPERATURE).stream(), layout.all(Quantity.AMBIENT).stream())
                .mapToInt(Field::index)
                .toArray();
        this.auxiliary = layout.auxiliary().stream().mapToInt(Field::index).toArray();
        this.counter = index(hasCounterPair(layout) ? Quantity.CHARGE_IN : Quantity.COUNTER);
        this.counterOut = hasCounterPair(layout) ? index(Quantity.CHARGE_OUT) : ABSENT;
        this.cycle = index(Quantity.CYCLE);
        this.step = index(Quantity.STEP);
        this.state = index(Quantity.STATE);
        this.frequency = index(Quantity.FREQUENCY);
        this.nested = isNested(layout);
        this.rows = layout.header().rowsOf(sheet);
    }

    static boolean hasCounterPair(Layout layout) {
        return layout.has(Quantity.CHARGE_IN) && layout.has(Quantity.CHARGE_OUT);
    }

    /** Whether a line of a nested export sums up a cycle or a step. */
    static boolean isSummary(Layout layout, Rows rows) {
        return isNested(layout) && !(rows.text(0).isEmpty() && rows.text(1).isEmpty());
    }

    /** The data rows so far, the faulty ones included. */
    long count() {
        return count;
    }

    /** Saves the cost of the wall clock, once it has served its purpose. */
    void ignoreClock() {
        clock = row -> Double.NaN;
    }

    @Nullable
    RawRow next() {
        while (rows.next()) {
            if (nested && isSummary(layout, rows)) {
                nestedCycle = rows.text(0).isEmpty() ? nestedCycle : rows.number(0);
                nestedStep = (double) rows.line();
                continue;
            }
            double timeValue = time.applyAsDouble(rows);
            double currentValue = rows.number(current);
            double voltageValue = rows.number(voltage);
            boolean whole =
                    !Double.isNaN(timeValue + currentValue) && (voltage == ABSENT || !Double.isNaN(voltageValue));
            if (!whole) {
                reportFaulty(!(Double.isNaN(timeValue) && Double.isNaN(currentValue) && Double.isNaN(voltageValue)));
            } else if (isUsable()) {
                return row(timeValue, currentValue, voltageValue);
            }
        }
        return null;
    }

    @Override
    public void close() {
        rows.close();
    }

    private static boolean isNested(Layout layout) {
        return layout.format().has(Habit.NESTED)
                && layout.header().names().get(0).isEmpty()
                && layout.header().names().get(1).isEmpty();
    }

    private int index(Quantity quantity) {
        return layout.field(quantity).map(Field::index).orElse(ABSENT);
    }

    private RawRow row(double timeValue, double currentValue, double voltageValue) {

        return new RawRow(
                rows.line(),
                timeValue,
                clock.applyAsDouble(rows),
                currentValue,
                voltageValue,
                numbers(sensors),
                numbers(auxiliary),
                rows.number(counter),
                rows.number(counterOut),
                nested ? nestedCycle : rows.number(cycle),
                nested ? nestedStep : rows.number(step),
                direction());
    }

    private double[] numbers(int[] columns) {
        double[] numbers = new double[columns.length];
        for (int index = 0; index < numbers.length; index++) {
            numbers[index] = rows.number(columns[index]);
        }
        return numbers;
    }

    private int direction() {
        String text = rows.text(state);
        if (!text.equals(lastState)) {
            String word = text.toLowerCase(Locale.ROOT);
            lastDirection =
                    DISCHARGE.matcher(word).find() ? -1 : CHARGE.matcher(word).find() ? 1 : 0;
            lastState = text;
        }
        return lastDirection;
    }

    private boolean isUsable() {
        count++;
        if (usualWidth == 0) {
            refuseSplitNumbers();
            usualWidth = Math.min(rows.width(), layout.header().names().size());
        }
        if (rows.unterminated() && rows.width() < usualWidth) {
            notes.addAt(rows.line(), "the last line is cut off, and was left out.");
            return false;
        } else if (rows.number(frequency) > 0) {
            notes.addAt(rows.line(), "a row of an impedance measurement was left out.");
            return false;
        }
        return true;
    }

    /** Decimal commas between separating commas give rows of whole numbers that are longer than the header. */
    private void refuseSplitNumbers() {
        if (!Double.isNaN(rows.number(layout.header().names().size()))
                && rows.texts().stream().noneMatch(cell -> cell.matches(".*\\d[.,]\\d.*"))) {
            throw new InputException(
                    notes.place() + ":" + rows.line(),
                    "the row has more cells than the header, as if commas were both separators and decimal marks",
                    "Export it with semicolons between cells, or with decimal points.");
        }
    }

    /** Lines that hold nothing of a sample are titles, repeated headers and footers, and need no word. */
    private void reportFaulty(boolean partlyRead) {
        if (partlyRead && (rows.width() >= usualWidth || rows.unterminated() || !Double.isNaN(rows.number(0)))) {
            count++;
            notes.addAt(rows.line(), "a row whose time, current or voltage cannot be read was left out.");
        } else if (voltage != ABSENT && !layout.header().isAbsent() && rows.width() >= usualWidth) {
            String currentName = layout.header().names().get(current);
            String voltageName = layout.header().names().get(voltage);
            if (rows.texts().contains(currentName)
                    && rows.texts().contains(voltageName)
                    && !(rows.text(current).equals(currentName)
                            && rows.text(voltage).equals(voltageName))) {
                throw new InputException(
                        notes.place() + ":" + rows.line(),
                        "a second header has its columns in another order",
                        "Split the file there.");
            }
        }
    }
}

package io.celltwin.traces.internal.series;

import io.celltwin.support.InputException;
import io.celltwin.traces.internal.ReadOptions;
import io.celltwin.traces.internal.layout.Format;
import io.celltwin.traces.internal.layout.LayoutFinder;
import io.celltwin.traces.internal.layout.Overrides;
import io.celltwin.traces.internal.layout.Quantity;
import io.celltwin.traces.internal.layout.SheetColumn;
import io.celltwin.traces.internal.layout.SheetLayout;
import io.celltwin.traces.internal.table.Sheet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One time series, open and understood, to be played once. Its units and sign are inferred from its first rows, and the
 * rest streams through, so its length costs no memory.
 */
public final class TraceReader implements AutoCloseable {
    private static final int HEAD_ROWS = 200_000;

    /** A voltage that moves by less than this share of itself is at rest. */
    private static final double RESTING_SHARE = 0.003;

    private final RecordOrigin origin;
    private final Sheet sheet;
    private final SheetLayout layout;
    private final TimeColumn axis;
    private final Optional<TimeColumn> clock;
    private final RowReader reader;
    private final List<RawRow> head;
    private final Calibration calibration;

    public TraceReader(
            RecordOrigin origin, Sheet sheet, SheetLayout layout, ReadOptions options, ReadingNotes findings) {
        SheetNotes notes = new SheetNotes(sheet.place(), findings);
        SheetColumn time = layout.field(Quantity.TIME)
                .or(() -> layout.field(Quantity.CLOCK))
                .orElseThrow();
        this.origin = origin;
        this.sheet = sheet;
        this.layout = layout;
        this.axis = TimeColumn.sniff(sheet, layout, time, options.dates()).orElseThrow(this::noRows);
        this.clock = layout.field(Quantity.CLOCK)
                .filter(field -> !axis.isStamp() && !field.equals(time))
                .flatMap(field -> TimeColumn.sniff(sheet, layout, field, options.dates()))
                .filter(TimeColumn::isStamp);
        this.reader = new RowReader(sheet, layout, axis, clock, notes);
        try {
            this.head = take(reader, new ArrayList<>());
            this.calibration =
                    new Calibration(evidence(notes), layout, axis, new Overrides(options), options.sign(), notes);
        } catch (InputException e) {
            reader.close();
            throw e;
        }
    }

    public RecordOrigin origin() {
        return origin;
    }

    public Format format() {
        return calibration.format();
    }

    public List<ColumnUse> columns() {
        return calibration.columns();
    }

    /** The names of the columns that {@link Sample#auxiliary} gives. */
    public List<String> auxiliaryNames() {
        return layout.auxiliary().stream().map(field -> field.label().text()).toList();
    }

    /** The wall clock at the first row, taken as UTC; NaN if unknown. */
    public double startUnixS() {
        double ownS = axis.isStamp() ? head.get(0).time() : head.get(0).clockS();
        return Double.isNaN(ownS) ? origin.startUnixS() : ownS;
    }

    /** Hands over every repaired sample, and returns the number of data rows, the faulty ones included. */
    public long play(Consumer<Sample> sink) {
        boolean utcAxis = axis.spelling() == TimeColumn.Spelling.UTC_STAMP;
        boolean utcClock = clock.isPresent() && clock.get().spelling() == TimeColumn.Spelling.UTC_STAMP;
        if (!utcClock) {
            reader.ignoreClock();
        }
        RepairStage repairs = calibration.repairs(sink);
        Consumer<RawRow> repair = row -> {
            Sample sample = calibration.sample(row, origin.ambientDegC());
            sample.unixS = utcAxis ? row.time() : utcClock ? row.clockS() : Double.NaN;
            repairs.accept(sample);
        };
        head.forEach(repair);
        for (RawRow row = head.size() < HEAD_ROWS ? null : reader.next(); row != null; row = reader.next()) {
            repair.accept(row);
        }
        repairs.finish();
        return reader.count();
    }

    @Override
    public void close() {
        reader.close();
    }

    private static List<RawRow> take(RowReader source, List<RawRow> rows) {
        for (RawRow row = source.next(); row != null; row = rows.size() < HEAD_ROWS ? source.next() : null) {
            rows.add(row);
        }
        return rows;
    }

    private Evidence evidence(SheetNotes notes) {
        if (head.isEmpty()) {
            throw noRows();
        }
        Evidence evidence = new Evidence(head);
        if (head.size() > 2 && evidence.changes(RawRow::cycle).allMatch(change -> change > 0)) {
            throw LayoutFinder.summary(sheet.place());
        } else if (head.size() > 1 && evidence.changes(RawRow::time).allMatch(change -> change == 0)) {
            throw new InputException(
                    sheet.place(),
                    "the time in " + axis.field().quoted() + " never advances",
                    "Name another column with --column time=NAME.");
        } else if (head.size() > 2 && evidence.changes(RawRow::time).allMatch(change -> change <= 0)) {
            if (head.size() == HEAD_ROWS) {
                throw new InputException(sheet.place(), "its rows run backwards in time", "Sort them, oldest first.");
            }
            notes.add("the rows run backwards in time, and were read from the last to the first.");
            Collections.reverse(head);
            return new Evidence(head);
        }
        DoubleSummaryStatistics voltage = evidence.values(RawRow::voltage).summaryStatistics();
        boolean resting = voltage.getMax() - voltage.getMin() < RESTING_SHARE * voltage.getMax();
        return head.size() == HEAD_ROWS && resting ? pastTheRest() : evidence;
    }

    /** A long opening rest shows neither sign nor units, so this reads on to where the voltage first moves. */
    private Evidence pastTheRest() {
        List<RawRow> rows = new ArrayList<>(head.subList(0, HEAD_ROWS / 100));
        double resting = head.get(0).voltage();
        try (RowReader scout = new RowReader(sheet, layout, axis, clock, new SheetNotes("", new ReadingNotes()))) {
            RawRow before = head.get(0);
            for (RawRow row = scout.next(); row != null; row = scout.next()) {
                if (Math.abs(row.voltage() - resting) > RESTING_SHARE * resting) {
                    rows.addAll(List.of(before, row));
                    return new Evidence(take(scout, rows));
                }
                before = row;
            }
        }
        return new Evidence(head);
    }

    private InputException noRows() {
        return new InputException(
                sheet.place(),
                "no row under its header has a readable time, current and voltage",
                "Check that the export finished, or name other columns with --column.");
    }
}

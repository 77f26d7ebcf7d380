package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.AgedCell;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.traces.internal.CurrentJumps;
import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Drives a twin with the measured current of one cell's records, open loop. No limit stops it. */
public final class Replay {

    /** Errors count from the first current above this rate, or above this share of the record's peak if that is less. */
    private static final double FIRST_CURRENT_C = 0.005;

    private static final double FIRST_CURRENT_SHARE = 0.1;

    /** Above this C-rate the RC pairs, whose state no record gives, may hold enough voltage to misplace the SOC. */
    private static final double LOAD_C = 0.05;

    /**
     * The user's overrides of what a record holds.
     *
     * @param soc at the start of every record, instead of that of its first voltage
     * @param periodS to compare means over this time, instead of the rows themselves
     */
    public record Settings(OptionalDouble soc, OptionalDouble ambientDegC, OptionalDouble periodS) {
        public static final Settings NONE =
                new Settings(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

        private double startDegC(Trace trace, double fallbackDegC) {
            return trace.hasTemperature() ? trace.temperatureDegC()[0] : ambientAt(trace, 0, fallbackDegC);
        }

        private double ambientAt(Trace trace, int index, double fallbackDegC) {
            return ambientDegC.orElse(trace.hasAmbient() ? trace.ambientDegC()[index] : fallbackDegC);
        }
    }

    /**
     * A measured row beside the twin's. What was not measured is NaN.
     *
     * @param soc passes 0 or 1 if the record moves more charge than the twin holds
     * @param counts whether the record's first current has come, from which errors count
     */
    public record Row(
            double timeS,
            double currentA,
            double measuredV,
            double measuredDegC,
            double ambientDegC,
            double voltageV,
            double temperatureDegC,
            double soc,
            Health health,
            boolean counts) {
        /** What {@link #last} gives before any row. */
        public static final Row NONE = new Row(0, 0, 0, 0, 0, 0, 0, 0, Health.NEW, false);
    }

    private final Cell cell;
    private final Settings settings;
    private final Consumer<Row> sink;
    private final Twin twin;
    private Row row = Row.NONE;
    private boolean counts;
    private double firstCurrentA;

    /** A replay of a cell whose health stays as given. */
    public Replay(Cell cell, Settings settings, Health health, Consumer<Row> sink) {
        this(cell, settings, new Twin(cell, health, 1, Cell.ROOM_DEGC), sink);
    }

    private Replay(Cell cell, Settings settings, Twin twin, Consumer<Row> sink) {
        this.cell = cell;
        this.settings = settings;
        this.sink = sink;
        this.twin = twin;
    }

    /** A replay from a capacity SOH, through which the cell ages if it has a law and {@code ages} is set. */
    public static Replay from(Cell cell, Settings settings, double soh, boolean ages, Consumer<Row> sink) {
        return new Replay(cell, settings, Twin.preAged(cell, soh, ages, 1, Cell.ROOM_DEGC), sink);
    }

    /** The SOC at which a cell shows a record's first voltage under its first current; full if there is no voltage. */
    public static double startSoc(Cell cell, Health health, Trace trace, double degC) {
        if (!trace.hasVoltage()) {
            return 1;
        }
        double currentA = trace.currentA()[0];
        AgedCell aged = cell.at(health);
        double soc = aged.tables().socAt(trace.voltageV()[0], degC);
        for (int i = 0; i < 3; i++) {
            double ohm = aged.r0Ohm(soc, degC, currentA > 0);
            soc = aged.tables().socAt(trace.voltageV()[0] - currentA * ohm, degC);
        }
        return soc;
    }

    /** The SOC at which a replay starts a record. */
    public static double startSoc(Cell cell, Health health, Trace record, Settings settings) {
        return settings.soc()
                .orElseGet(() -> startSoc(cell, health, record, settings.startDegC(record, Cell.ROOM_DEGC)));
    }

    /** Whether a record's first voltage is under so much current that it tells the SOC only roughly. */
    public static boolean startsUnderLoad(Cell cell, Trace trace) {
        return trace.hasVoltage() && Math.abs(trace.currentA()[0]) > LOAD_C * cell.capacityAh();
    }

    /** Replays a record. After a gap the cell has rested, and its SOC has moved only as the record's counter says. */
    public void run(Trace record) {
        firstCurrentA = Math.min(FIRST_CURRENT_C * cell.capacityAh(), FIRST_CURRENT_SHARE * record.peakA());
        counts = false;
        double firstDegC = settings.startDegC(record, Cell.ROOM_DEGC);
        double soc = startSoc(cell, twin.health(), record, settings);
        double counterAh = record.counterAh()[0];
        for (Trace segment : record.segments()) {
            if (segment.hasCounter()) {
                soc += (segment.counterAh()[0] - counterAh)
                        / cell.at(twin.health()).capacityAh();
                counterAh = segment.counterAh()[segment.rows() - 1];
            }
            twin.restAt(soc, settings.startDegC(segment, firstDegC));
            if (settings.periodS().isPresent()) {
                runMeans(segment, settings.periodS().getAsDouble(), firstDegC);
            } else {
                runRows(segment, firstDegC);
            }
            twin.updateHealth();
            soc = twin.soc();
        }
    }

    private void runRows(Trace trace, double firstDegC) {
        double[] timeS = trace.timeS();
        double[] currentA = trace.currentA();
        for (int i = 0; i < trace.rows(); i++) {
            if (i > 0) {
                double ambient =
                        (settings.ambientAt(trace, i - 1, firstDegC) + settings.ambientAt(trace, i, firstDegC)) / 2;
                double delayS = CurrentJumps.delayS(trace, i);
                if (Double.isNaN(delayS)) {
                    twin.advance(currentA[i - 1], currentA[i], timeS[i] - timeS[i - 1], ambient);
                } else {
                    twin.advance(currentA[i - 1], currentA[i - 1], delayS, ambient);
                    twin.advance(currentA[i], currentA[i], timeS[i] - timeS[i - 1] - delayS, ambient);
                }
            }
            emit(trace, i, firstDegC, twin.voltageV(currentA[i]), twin.surfaceDegC());
        }
    }

    private void runMeans(Trace trace, double periodS, double firstDegC) {
        Trace means = Resampled.means(List.of(trace), periodS).samples();
        for (int i = 0; i < means.rows(); i++) {
            double currentA = means.currentA()[i];
            double beforeDegC = twin.surfaceDegC();
            double meanV = twin.advance(currentA, currentA, periodS, settings.ambientAt(means, i, firstDegC));
            emit(means, i, firstDegC, meanV, (beforeDegC + twin.surfaceDegC()) / 2);
        }
    }

    private void emit(Trace trace, int index, double firstDegC, double voltageV, double temperatureDegC) {
        counts |= Math.abs(trace.currentA()[index]) >= firstCurrentA;
        row = new Row(
                trace.timeS()[index],
                trace.currentA()[index],
                trace.voltageV()[index],
                trace.temperatureDegC()[index],
                settings.ambientAt(trace, index, firstDegC),
                voltageV,
                temperatureDegC,
                twin.soc(),
                twin.health(),
                counts);
        sink.accept(row);
    }

    /** The last row, with the health after it. */
    public Row last() {
        return new Row(
                row.timeS,
                row.currentA,
                row.measuredV,
                row.measuredDegC,
                row.ambientDegC,
                row.voltageV,
                row.temperatureDegC,
                row.soc,
                twin.health(),
                counts);
    }
}

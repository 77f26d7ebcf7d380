package io.celltwin.simulator.internal.engine;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.cell.internal.aging.AgingIntegrator;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Drives a twin with the measured current of one cell's records, open loop. No limit stops it. */
public final class Replay {

    /** Errors count from the first current above this rate, or above this share of the record's peak if that is less. */
    private static final double FIRST_CURRENT_C = 0.005;

    private static final double FIRST_CURRENT_SHARE = 0.1;

    /**
     * What the user says, each in place of what the record does.
     *
     * @param soc at the start of every record, instead of that of its first voltage
     * @param periodS to compare means over this time, instead of the rows themselves
     */
    public record Settings(OptionalDouble soc, OptionalDouble ambientDegC, OptionalDouble periodS) {}

    /** A measured row beside the twin's. It is reused. What was not measured is NaN. */
    public static final class Row {
        private double timeS;
        private double currentA;
        private double measuredV;
        private double measuredDegC;
        private double ambientDegC;
        private double voltageV;
        private double temperatureDegC;
        private double soc;
        private Health health = Health.NEW;
        private boolean counts;

        public double timeS() {
            return timeS;
        }

        public double currentA() {
            return currentA;
        }

        public double measuredV() {
            return measuredV;
        }

        public double measuredDegC() {
            return measuredDegC;
        }

        public double ambientDegC() {
            return ambientDegC;
        }

        public double voltageV() {
            return voltageV;
        }

        public double temperatureDegC() {
            return temperatureDegC;
        }

        /** It passes 0 or 1 if the record moves more charge than the twin holds. */
        public double soc() {
            return soc;
        }

        public Health health() {
            return health;
        }

        /** Whether the record's first current has come. */
        public boolean counts() {
            return counts;
        }
    }

    private final Cell cell;
    private final Settings settings;
    private final Consumer<Row> sink;
    private final Row row = new Row();
    private @Nullable AgingIntegrator wear;
    private double unbookedS;
    private double firstCurrentA;

    /** A replay of a cell whose health stays as given. */
    public Replay(Cell cell, Settings settings, Health health, Consumer<Row> sink) {
        this.cell = cell;
        this.settings = settings;
        this.sink = sink;
        row.health = health;
    }

    /** A replay from a capacity SOH, through which the cell ages if it has a law and {@code ages} is set. */
    public static Replay from(Cell cell, Settings settings, double soh, boolean ages, Consumer<Row> sink) {
        Aging aging = cell.aging();
        AgingIntegrator worn = aging == null ? null : new AgingIntegrator(aging, cell::ocvV, 1, soh);
        Replay replay = new Replay(cell, settings, worn == null ? new Health(soh, 1) : worn.health(), sink);
        replay.wear = ages ? worn : null;
        return replay;
    }

    /** The SOC at which a cell shows a record's first voltage under its first current; full if there is no voltage. */
    public static double startSoc(Cell cell, Health health, Trace trace, double degC) {
        if (!trace.hasVoltage()) {
            return 1;
        }
        double currentA = trace.currentA()[0];
        double soc = cell.circuit().socAt(trace.voltageV()[0], degC);
        for (int i = 0; i < 3; i++) {
            double ohm = cell.circuit().r0Ohm().at(soc, degC, currentA > 0) * health.resistanceFactor();
            soc = cell.circuit().socAt(trace.voltageV()[0] - currentA * ohm, degC);
        }
        return soc;
    }

    /** Replays a record. After a gap the cell has rested, and its SOC has moved only as the record's counter says. */
    public void run(Trace record) {
        firstCurrentA = Math.min(FIRST_CURRENT_C * cell.capacityAh(), FIRST_CURRENT_SHARE * record.peakA());
        row.counts = false;
        double firstDegC = startDegC(record, Cell.ROOM_DEGC);
        double soc = settings.soc().orElseGet(() -> startSoc(cell, row.health, record, firstDegC));
        double counterAh = record.counterAh()[0];
        for (Trace segment : record.segments()) {
            if (segment.hasCounter()) {
                soc += (segment.counterAh()[0] - counterAh) / (cell.capacityAh() * row.health.capacitySoh());
                counterAh = segment.counterAh()[segment.rows() - 1];
            }
            Twin twin = new Twin(cell, soc, startDegC(segment, firstDegC));
            twin.setHealth(row.health);
            if (wear != null) {
                wear.restartAt(soc);
            }
            if (settings.periodS().isPresent()) {
                runMeans(twin, segment, settings.periodS().getAsDouble(), firstDegC);
            } else {
                runRows(twin, segment, firstDegC);
            }
            book(twin);
            soc = twin.soc();
        }
    }

    private double startDegC(Trace trace, double fallbackDegC) {
        return trace.hasTemperature() ? trace.temperatureDegC()[0] : ambientDegC(trace, 0, fallbackDegC);
    }

    private double ambientDegC(Trace trace, int index, double fallbackDegC) {
        return settings.ambientDegC().orElse(trace.hasAmbient() ? trace.ambientDegC()[index] : fallbackDegC);
    }

    private void runRows(Twin twin, Trace trace, double firstDegC) {
        double[] timeS = trace.timeS();
        double[] currentA = trace.currentA();
        for (int i = 0; i < trace.rows(); i++) {
            if (i > 0) {
                double ambient = (ambientDegC(trace, i - 1, firstDegC) + ambientDegC(trace, i, firstDegC)) / 2;
                advance(twin, currentA[i - 1], currentA[i], timeS[i] - timeS[i - 1], ambient);
            }
            row.voltageV = twin.voltageV(currentA[i]);
            row.temperatureDegC = twin.surfaceDegC();
            emit(twin, trace, i, firstDegC);
        }
    }

    private void runMeans(Twin twin, Trace trace, double periodS, double firstDegC) {
        Trace means = Resampled.means(List.of(trace), periodS).samples();
        for (int i = 0; i < means.rows(); i++) {
            double currentA = means.currentA()[i];
            double beforeDegC = twin.surfaceDegC();
            row.voltageV = advance(twin, currentA, currentA, periodS, ambientDegC(means, i, firstDegC));
            row.temperatureDegC = (beforeDegC + twin.surfaceDegC()) / 2;
            emit(twin, means, i, firstDegC);
        }
    }

    private double advance(Twin twin, double fromA, double toA, double seconds, double ambientDegC) {
        double rateC = (fromA + toA) / 2 / cell.capacityAh();
        if (wear != null && (unbookedS >= CellRun.SPELL_S || wear.turnsRound(rateC))) {
            book(twin);
        }
        double beforeDegC = twin.coreDegC();
        double meanV = twin.advance(fromA, toA, seconds, ambientDegC);
        if (wear != null) {
            wear.add(seconds, rateC, twin.soc(), (beforeDegC + twin.coreDegC()) / 2);
            unbookedS += seconds;
        }
        return meanV;
    }

    private void book(Twin twin) {
        if (wear != null) {
            row.health = wear.book();
            twin.setHealth(row.health);
            unbookedS = 0;
        }
    }

    private void emit(Twin twin, Trace trace, int index, double firstDegC) {
        row.timeS = trace.timeS()[index];
        row.currentA = trace.currentA()[index];
        row.measuredV = trace.voltageV()[index];
        row.measuredDegC = trace.temperatureDegC()[index];
        row.ambientDegC = ambientDegC(trace, index, firstDegC);
        row.soc = twin.soc();
        row.counts |= Math.abs(row.currentA) >= firstCurrentA;
        sink.accept(row);
    }

    /** The last row, with the health after it. */
    public Row last() {
        return row;
    }
}

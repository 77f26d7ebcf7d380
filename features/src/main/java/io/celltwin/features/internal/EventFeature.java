package io.celltwin.features.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The features of the events that a tracker reads. A row holds all of them in this order, with 0 for those that it lacks. */
public enum EventFeature {
    /** The {@link Kind}'s code. */
    KIND("kind", "", 1),
    DURATION("duration", "s", 1),
    /** Over the first capacity: the length of a stretch or a full cycle, or the net charge between two rests. */
    CHARGE("charge", "", 1.0 / EventRules.SHARE_ONE),
    C_RATE("c_rate", "C", 1.0 / EventRules.SHARE_ONE),
    TEMPERATURE("temperature", "degC", 1e-3),
    /** The middle of a stretch, the mean of a window, or the end of a rest. */
    VOLTAGE("voltage", "V", 1e-6),
    /** The end of the earlier rest of a pair. */
    ANCHOR_VOLTAGE("anchor_voltage", "V", 1e-6),
    /** The remembered step resistance, as the voltage that 1 C drops across it; 0 if there has been no step. */
    STEP_RESISTANCE("step_resistance", "V", 1e-6),
    HAS_STEP("has_step", "", 1),
    /** The signed square root of dV/dQ in each eighth of a stretch, from its emptier end, in volts per capacity. */
    SLOPE_1("slope_1", "", 1e-3),
    SLOPE_2("slope_2", "", 1e-3),
    SLOPE_3("slope_3", "", 1e-3),
    SLOPE_4("slope_4", "", 1e-3),
    SLOPE_5("slope_5", "", 1e-3),
    SLOPE_6("slope_6", "", 1e-3),
    SLOPE_7("slope_7", "", 1e-3),
    SLOPE_8("slope_8", "", 1e-3);

    /** What a row describes. */
    public enum Kind {
        WINDOW(0),
        /** A window that ends because the cell may then have been used unseen. */
        WINDOW_BEFORE_GAP(1),
        STRETCH(2),
        REST_PAIR(3),
        FULL_CYCLE(4);

        private final int code;

        Kind(int code) {
            this.code = code;
        }

        public static Kind of(int[] row) {
            return Arrays.stream(values())
                    .filter(kind -> kind.code == KIND.of(row))
                    .findFirst()
                    .orElseThrow();
        }
    }

    public static final List<EventFeature> ALL = List.of(values());
    public static final List<String> KEYS = ALL.stream().map(EventFeature::key).toList();

    private static final int SLOPES = 8;

    private final String key;
    private final String unit;
    private final double countSize;

    EventFeature(String key, String unit, double countSize) {
        this.key = key;
        this.unit = unit;
        this.countSize = countSize;
    }

    public String key() {
        return key;
    }

    public Feature feature() {
        return new Feature(key, unit, countSize, 0);
    }

    public int index() {
        return ALL.indexOf(this);
    }

    /** This feature's count in a row. */
    public int of(int[] row) {
        return row[index()];
    }

    /** The row of an event that a tracker reads. Steps and lone rests only serve other events. */
    public static Optional<int[]> row(CellEvent event) {
        if (event instanceof CellEvent.Window window) {
            int[] row = row(
                    window.endsInGap() ? Kind.WINDOW_BEFORE_GAP : Kind.WINDOW,
                    0,
                    window.rate(),
                    window.temperatureMilliC(),
                    window.voltageUv());
            row[DURATION.index()] = window.durationS();
            return Optional.of(row);
        } else if (event instanceof CellEvent.Rest rest && rest.anchorUv() != 0) {
            int[] row = row(Kind.REST_PAIR, rest.charge(), 0, rest.temperatureMilliC(), rest.voltageUv());
            row[ANCHOR_VOLTAGE.index()] = rest.anchorUv();
            return Optional.of(row);
        } else if (event instanceof CellEvent.FullCycle cycle) {
            return Optional.of(row(Kind.FULL_CYCLE, cycle.charge(), cycle.rate(), cycle.temperatureMilliC(), 0));
        }
        return event instanceof CellEvent.Stretch stretch ? Optional.of(row(stretch)) : Optional.empty();
    }

    private static int[] row(Kind kind, int charge, int rate, int temperatureMilliC, int voltageUv) {
        int[] row = new int[ALL.size()];
        row[KIND.index()] = kind.code;
        row[CHARGE.index()] = charge;
        row[C_RATE.index()] = rate;
        row[TEMPERATURE.index()] = temperatureMilliC;
        row[VOLTAGE.index()] = voltageUv;
        return row;
    }

    /** The root keeps the steep ends of a curve from crowding its plateau into a few counts. */
    private static int[] row(CellEvent.Stretch stretch) {
        int[] row = row(
                Kind.STRETCH,
                stretch.charge(),
                stretch.rate(),
                stretch.temperatureMilliC(),
                voltageUv(stretch, SLOPES / 2));
        row[STEP_RESISTANCE.index()] = stretch.resistanceUv();
        row[HAS_STEP.index()] = stretch.resistanceUv() == 0 ? 0 : 1;
        for (int i = 0; i < SLOPES; i++) {
            long riseUv = (long) voltageUv(stretch, i + 1) - voltageUv(stretch, i);
            long slope = riseUv * SLOPES * EventDetector.POINTS_PER_CAPACITY / (stretch.voltagesUv().length - 1);
            row[SLOPE_1.index() + i] = Long.signum(slope) * IntegerRoot.of(Math.abs(slope));
        }
        return row;
    }

    /** The voltage so many eighths of the way from a stretch's emptier end. */
    private static int voltageUv(CellEvent.Stretch stretch, int eighths) {
        int[] points = stretch.voltagesUv();
        int position = (stretch.rate() > 0 ? eighths : SLOPES - eighths) * (points.length - 1);
        int below = position / SLOPES;
        int beyond = position % SLOPES;
        return beyond == 0
                ? points[below]
                : points[below] + (int) (((long) points[below + 1] - points[below]) * beyond / SLOPES);
    }
}

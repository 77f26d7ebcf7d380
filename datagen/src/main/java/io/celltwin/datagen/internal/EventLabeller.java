package io.celltwin.datagen.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.datagen.internal.EventColumns.Quantity;
import io.celltwin.datagen.internal.sensors.Readings;
import io.celltwin.features.internal.CellEvent;
import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.EventDetector;
import io.celltwin.features.internal.EventRules;
import io.celltwin.features.internal.Signal;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Plays a run's sensed samples to an {@link EventDetector}, and joins each event's features to labels from the truth. */
public final class EventLabeller {
    /** Below this SOC a cell's resistance climbs, so a step there is not remembered. */
    private static final double STEP_FLOOR_SOC = 0.15;

    private static final double VOLTS_PER_UV = 1e-6;

    private final Settings settings;
    private final EventColumns columns;
    private final CountScale counts;
    private final double newCapacityAh;
    private final double detectorAh;
    private final Consumer<LabelledEvent> sink;
    private final EventDetector detector;

    /** Of the latest sample. */
    private final double[] states;

    private long sample;
    private double[] row = new double[0];

    /** The stretch before, in case the next is a further part of it. */
    private CellEvent.@Nullable Stretch earlier;

    /** The detector is told the new capacity of the run's own cell, as a device is told the first capacity. */
    EventLabeller(Settings settings, EventColumns columns, Cell cell, CountScale counts, Consumer<LabelledEvent> sink) {
        this.settings = settings;
        this.columns = columns;
        this.counts = counts;
        this.newCapacityAh = EventRules.CAPACITY_AH.check(cell.capacityAh(), "for events, the cell's capacity_Ah");
        this.sink = sink;
        this.states = new double[columns.states().size()];
        EventRules rules = rules(cell, newCapacityAh, Settings.DEFAULT_WINDOW_S);
        this.detectorAh = rules.capacityUah() / 1e6;
        this.detector = new EventDetector(rules, this::label);
    }

    /** What an event detector needs to know of a cell with this first capacity. */
    public static EventRules rules(Cell cell, double capacityAh, double windowS) {
        return new EventRules(
                (int) Math.round(capacityAh * 1e6),
                Signal.VOLTAGE.count(cell.limits().lowerV()),
                Signal.VOLTAGE.count(cell.limits().upperV()),
                Signal.VOLTAGE.count(cell.ocvV(STEP_FLOOR_SOC)),
                Signal.TIME.count(windowS));
    }

    void accept(SensedSamples samples) {
        Readings readings = samples.readings();
        double[][] blocks = columns.states().stream().map(samples::state).toArray(double[][]::new);
        for (int i = 0; i < samples.size(); i++) {
            sample = samples.truth().first() + i;
            for (int state = 0; state < states.length; state++) {
                states[state] = blocks[state][i];
            }
            detector.push(
                    elapsedMs(),
                    Signal.CURRENT.count(readings.current()[i] * counts.currentA()),
                    Signal.VOLTAGE.count(readings.voltage()[i] * counts.voltageV()),
                    Signal.TEMPERATURE.count(readings.temperature()[i] * counts.temperatureK()));
        }
    }

    /** Times are rounded before they are subtracted, so that a period of no whole milliseconds does not drift. */
    private int elapsedMs() {
        double periodMs = 1000 * settings.periodS();
        return (int) (Math.rint((double) sample * periodMs) - Math.rint((double) (sample - 1) * periodMs));
    }

    /** The end of the run closes the events under way. */
    void finish() {
        detector.gap();
    }

    private void label(CellEvent event) {
        row = new double[columns.size()];
        Arrays.fill(row, Double.NaN);
        if (event instanceof CellEvent.Rest rest) {
            describe(rest);
            emit("rest", rest.temperatureMilliC());
        } else if (event instanceof CellEvent.Step step) {
            set(Quantity.CURRENT, amount(step.rate()));
            set(Quantity.START_VOLTAGE, step.voltageUv() * VOLTS_PER_UV);
            set(Quantity.RESISTANCE, ohm(step.resistanceUv()));
            emit("step", step.temperatureMilliC());
        } else if (event instanceof CellEvent.Stretch stretch) {
            describe(stretch);
            emit("stretch", stretch.temperatureMilliC());
        } else if (event instanceof CellEvent.FullCycle cycle) {
            set(Quantity.CURRENT, -amount(cycle.rate()));
            set(Quantity.CHARGE, -amount(cycle.charge()));
            emit("full_cycle", cycle.temperatureMilliC());
        }
    }

    private void describe(CellEvent.Rest rest) {
        set(Quantity.DURATION, rest.durationS());
        set(Quantity.START_VOLTAGE, rest.firstUv() * VOLTS_PER_UV);
        set(Quantity.END_VOLTAGE, rest.voltageUv() * VOLTS_PER_UV);
        set(Quantity.RELAXATION, (rest.voltageUv() - rest.firstUv()) * VOLTS_PER_UV);
        if (rest.anchorUv() != 0) {
            set(Quantity.ANCHOR_VOLTAGE, rest.anchorUv() * VOLTS_PER_UV);
            set(Quantity.CHARGE, amount(rest.charge()));
        }
    }

    private void describe(CellEvent.Stretch stretch) {
        int[] pointsUv = stretch.voltagesUv();
        int direction = Integer.signum(stretch.rate());
        set(Quantity.CURRENT, amount(stretch.rate()));
        set(Quantity.CHARGE, direction * amount(stretch.charge()));
        set(Quantity.START_VOLTAGE, pointsUv[0] * VOLTS_PER_UV);
        set(Quantity.END_VOLTAGE, pointsUv[pointsUv.length - 1] * VOLTS_PER_UV);
        set(Quantity.RESISTANCE, stretch.resistanceUv() == 0 ? Double.NaN : ohm(stretch.resistanceUv()));

        int[] earlierUv = earlier != null
                        && earlier.rate() == stretch.rate()
                        && earlier.charge() == EventRules.SHARE_ONE / 2
                        && earlier.voltagesUv()[earlier.voltagesUv().length - 1] == pointsUv[0]
                ? earlier.voltagesUv()
                : new int[0];
        ChargeCurve curve =
                ChargeCurve.of(earlierUv, pointsUv, direction, detectorAh / EventDetector.POINTS_PER_CAPACITY);
        curve.peak().ifPresent(peak -> {
            set(Quantity.IC_PEAK, peak.ahPerV());
            set(Quantity.IC_PEAK_VOLTAGE, peak.voltageV());
        });
        for (int band = 0; band < columns.bands(); band++) {
            row[columns.bandIndex(band)] = curve.chargeAh(
                    columns.levelsMv().get(band) / 1e3, columns.levelsMv().get(band + 1) / 1e3);
        }
        earlier = stretch;
    }

    private void emit(String kind, int temperatureMilliC) {
        set(Quantity.TIME, (double) sample * settings.periodS());
        set(Quantity.SOH, states[settings.label().state().index()]);
        set(Quantity.CAPACITY, newCapacityAh * states[StateVariable.CAPACITY_SOH.index()]);
        set(Quantity.TEMPERATURE, temperatureMilliC / 1e3);
        System.arraycopy(states, 0, row, columns.stateIndex(0), states.length);
        sink.accept(new LabelledEvent(kind, row));
    }

    private void set(Quantity quantity, double value) {
        row[quantity.index()] = value;
    }

    /** A share of the capacity in Ah, or of 1 C in A. */
    private double amount(int share) {
        return detectorAh * share / EventRules.SHARE_ONE;
    }

    private double ohm(int dropAt1CUv) {
        return dropAt1CUv * VOLTS_PER_UV / detectorAh;
    }
}

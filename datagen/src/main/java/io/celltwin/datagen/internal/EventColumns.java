package io.celltwin.datagen.internal;

import io.celltwin.cell.internal.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The numbers that describe a labelled event: its {@link Quantity quantities}, the charge in each band of voltage, and the states.
 *
 * @param levelsMv the rising voltages between which a stretch's charge is given
 */
public record EventColumns(List<Integer> levelsMv, List<StateVariable> states) {
    /** The span between the limits holds at most so many bands. */
    private static final int MOST_BANDS = 20;

    /** A column, with what the manifest and the card say of it. */
    public record Description(String name, String unit, String meaning) {}

    enum Quantity {
        TIME("time_s", "s", "The sample at which the event was complete, from the start of its run"),
        SOH("soh", "1", "The label that task.label chooses, at that time"),
        CAPACITY("capacity_Ah", "Ah", "The true capacity at that time"),
        DURATION("duration_s", "s", "Of a rest"),
        CURRENT("current_A", "A", "Of a stretch, after a step, or at a full cycle's cut-off; positive charges"),
        TEMPERATURE("temperature_degC", "degC", "At the event's end"),
        START_VOLTAGE("start_voltage_V", "V", "At the start of a rest or a stretch, or at rest before a step"),
        END_VOLTAGE("end_voltage_V", "V", "At the end of a rest or a stretch"),
        RELAXATION("relaxation_V", "V", "The rise of the voltage over a rest"),
        ANCHOR_VOLTAGE("anchor_voltage_V", "V", "At the end of an earlier long rest with which this rest pairs"),
        CHARGE("charge_Ah", "Ah", "Net, over a stretch or a full cycle, or since that earlier rest"),
        RESISTANCE("resistance_ohm", "ohm", "Of a step; for a stretch, the value remembered from recent steps"),
        IC_PEAK(
                "ic_peak_Ah_per_V",
                "Ah/V",
                "A stretch's highest incremental capacity dQ/dV, unless that lies at an end"),
        IC_PEAK_VOLTAGE("ic_peak_V", "V", "The voltage of that peak");

        private final String column;
        private final String unit;
        private final String meaning;

        Quantity(String column, String unit, String meaning) {
            this.column = column;
            this.unit = unit;
            this.meaning = meaning;
        }

        int index() {
            return QUANTITIES.indexOf(this);
        }
    }

    private static final List<Quantity> QUANTITIES = List.of(Quantity.values());

    /** The levels are the multiples between the limits of a round step, which is 0.1 V for most lithium-ion cells. */
    static EventColumns of(Cell cell, List<StateVariable> states) {
        int lowerMv = (int) Math.round(1000 * cell.limits().lowerV());
        int upperMv = (int) Math.round(1000 * cell.limits().upperV());
        int stepMv = IntStream.iterate(1, decade -> 10 * decade)
                .flatMap(decade -> IntStream.of(decade, 2 * decade, 5 * decade))
                .filter(step -> (long) step * MOST_BANDS >= upperMv - lowerMv)
                .findFirst()
                .orElseThrow();
        return new EventColumns(
                IntStream.iterate((lowerMv / stepMv + 1) * stepMv, level -> level < upperMv, level -> level + stepMv)
                        .boxed()
                        .toList(),
                states);
    }

    int bands() {
        return Math.max(0, levelsMv.size() - 1);
    }

    int bandIndex(int band) {
        return QUANTITIES.size() + band;
    }

    int stateIndex(int state) {
        return bandIndex(bands()) + state;
    }

    int size() {
        return stateIndex(states.size());
    }

    public List<Description> descriptions() {
        List<Description> all = new ArrayList<>();
        QUANTITIES.forEach(each -> all.add(new Description(each.column, each.unit, each.meaning)));
        for (int band = 0; band < bands(); band++) {
            int fromMv = levelsMv.get(band);
            int toMv = levelsMv.get(band + 1);
            all.add(new Description(
                    "charge_" + fromMv + "_to_" + toMv + "_mV_Ah",
                    "Ah",
                    "The size of a stretch's charge between " + fromMv + " and " + toMv + " mV"));
        }
        states.forEach(
                state -> all.add(new Description(state.column(), "1", state.meaning() + ", at the event's time")));
        return all;
    }
}

package io.celltwin.profiles.internal;

import java.util.List;
import java.util.stream.Stream;

/**
 * One demand on a cell, which lasts until its time is up, its waveform runs out, a stop is met or a limit ends it.
 *
 * @param text what messages call it
 * @param durationS infinite if only a stop or a limit ends it
 */
public record Step(String text, Control control, Waveform waveform, double durationS, List<Stop> stops, Limits limits)
        implements Profile {
    public static final double ENDLESS = Double.POSITIVE_INFINITY;

    /** What a step does on meeting a limit. */
    public enum Response {
        END,
        /** Reverses the load. */
        TURN,
        /** Draws no current until the waveform's next piece, as a battery manager refuses braking power when full. */
        PAUSE
    }

    /** The SOCs that count as empty and full, beside the cell's voltage limits, and what happens at each end. */
    public record Limits(double socMin, double socMax, Response whenEmpty, Response whenFull) {
        public static final Limits END = new Limits(0, 1, Response.END, Response.END);
    }

    public Step {
        stops = List.copyOf(stops);
    }

    public static Step constant(String text, Control control, double value, double durationS, Stop... stops) {
        return new Step(text, control, new Waveform.Constant(value), durationS, List.of(stops), Limits.END);
    }

    public static Step rest(double durationS) {
        return constant("Rest", Control.CURRENT, 0, durationS);
    }

    @Override
    public double length() {
        return 1;
    }

    @Override
    public Stream<Step> steps() {
        return Stream.of(this);
    }
}

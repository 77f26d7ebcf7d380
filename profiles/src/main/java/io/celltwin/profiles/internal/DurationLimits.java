package io.celltwin.profiles.internal;

import io.celltwin.support.InputException;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Node;

/** Lengths of time that a simulation can get through. */
public final class DurationLimits {
    public static final double LONGEST_S = 100 * Durations.YEAR_S;
    public static final double SHORTEST_S = 1e-3;

    private DurationLimits() {}

    public static double seconds(String text, String place) {
        double seconds = Durations.seconds(text, place);
        if (seconds < SHORTEST_S || seconds > LONGEST_S) {
            throw new InputException(place, "'" + text + "' is out of range", "Give a time from 1 ms to 100 years.");
        }
        return seconds;
    }

    static double seconds(Node node) {
        return seconds(node.text(), node.place());
    }

    public static double seconds(Node node, String key, double fallback) {
        return node.find(key).map(DurationLimits::seconds).orElse(fallback);
    }
}

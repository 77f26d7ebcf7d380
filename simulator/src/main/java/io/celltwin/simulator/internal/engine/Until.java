package io.celltwin.simulator.internal.engine;

import io.celltwin.profiles.internal.DurationLimits;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;

/**
 * When a run ends: at whichever of these comes first.
 *
 * @param timeS infinite for no limit
 * @param soh of capacity; 0 for no limit
 * @param passes through the profile; {@link #NO_PASS_LIMIT} for no limit
 */
public record Until(double timeS, double soh, long passes) {
    public static final long NO_PASS_LIMIT = Long.MAX_VALUE;
    public static final Range SOH = new Range(0.02, 1, "Give a fraction from 0.02 to 1, such as 0.8 for 80 %.");

    public static Until time(double timeS) {
        return new Until(timeS, 0, NO_PASS_LIMIT);
    }

    public static Until passes(long passes) {
        return new Until(Double.POSITIVE_INFINITY, 0, passes);
    }

    public static Until read(Node node) {
        node.allow("time", "soh", "repeats");
        if (node.entries().isEmpty()) {
            throw node.error("the runs would never end", "Give time, soh or repeats.");
        }
        return new Until(
                DurationLimits.seconds(node, "time", Double.POSITIVE_INFINITY),
                node.number("soh", SOH, 0),
                node.find("repeats")
                        .map(repeats -> (long) repeats.integer(1, Integer.MAX_VALUE))
                        .orElse(NO_PASS_LIMIT));
    }
}

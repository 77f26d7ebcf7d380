package io.celltwin.traces.internal.series;

import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.table.Unit;
import java.util.Optional;

/** The units of a file's columns. The counter has none if it is missing or contradicts the current. */
record Units(Unit time, Unit current, Unit voltage, Optional<Unit> counter) {
    /** How many times as fast as the integral of the current the counter moves, if these are the units. */
    double counterOverIntegral(CounterCheck check) {
        return Math.abs(check.ratio())
                * counter.orElseThrow().size()
                * Durations.HOUR_S
                / (current.size() * time.size());
    }
}

package io.celltwin.simulator.internal.engine;

import io.celltwin.profiles.internal.Rating;
import io.celltwin.profiles.internal.Step;
import io.celltwin.profiles.internal.Stop;
import io.celltwin.support.internal.Durations;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The stops and the limits that one step must stay within. */
final class CutoffMonitor {
    /** Something that interrupts a step, and what the step then does. */
    record Event(StepEnd.Cause cause, String reason, Step.Response response) {}

    /** A stop with its side settled and its threshold in the unit of {@link #valueOf}. */
    private record Cutoff(Stop.Quantity quantity, boolean above, double threshold, Event event) {}

    /** Allows for rounding, in volts or in SOC, so that a step may sit on a limit. */
    private static final double ON_LIMIT = 1e-9;

    /** A stride may end this far past an SOC without having passed it. */
    private static final double ROUNDING_SOC = 1e-12;

    /** A hold that draws less than this only sits on a limit of SOC, and does not pass it. */
    private static final double IDLE_HOLD_C = 1e-6;

    private final Rating rating;
    private final Step.Limits limits;
    private final boolean holdsVoltage;
    private final double idleA;
    private final Cutoff[] stops;
    private final Event tooMuchPower;
    private final Event lowerVoltage;
    private final Event upperVoltage;
    private final Event empty;
    private final Event full;

    CutoffMonitor(Step step, Rating rating, Battery battery, double startA) {
        this.rating = rating;
        limits = step.limits();
        holdsVoltage = step.control().setsVoltage();
        idleA = holdsVoltage ? IDLE_HOLD_C * rating.capacityAh() : 0;
        tooMuchPower = new Event(StepEnd.Cause.LIMIT, "power limit", limits.whenEmpty());
        lowerVoltage = new Event(StepEnd.Cause.LIMIT, "lower voltage limit", limits.whenEmpty());
        upperVoltage = new Event(StepEnd.Cause.LIMIT, "upper voltage limit", limits.whenFull());
        empty = new Event(StepEnd.Cause.LIMIT, "empty (SOC 0)", limits.whenEmpty());
        full = new Event(StepEnd.Cause.LIMIT, "full (SOC 1)", limits.whenFull());
        stops = step.stops().stream()
                .filter(stop -> stop.quantity() != Stop.Quantity.TIME_OF_DAY)
                .map(stop -> cutoff(stop, battery, startA))
                .toArray(Cutoff[]::new);
    }

    private Cutoff cutoff(Stop stop, Battery battery, double startA) {
        double threshold = stop.threshold() * (stop.quantity() == Stop.Quantity.C_RATE ? rating.capacityAh() : 1);
        double start =
                valueOf(stop.quantity(), startA, battery.voltageV(startA), battery.soc(), battery.surfaceDegC(), 0);
        boolean above = stop.side() == Stop.Side.REACHED ? start < threshold : stop.side() == Stop.Side.ABOVE;
        return new Cutoff(
                stop.quantity(), above, threshold, new Event(StepEnd.Cause.STOP, stop.text(), Step.Response.END));
    }

    /** When the clock next shows a stop's time of day, and infinity for any other stop. */
    static double dueS(Stop stop, double nowS) {
        if (stop.quantity() != Stop.Quantity.TIME_OF_DAY) {
            return Step.ENDLESS;
        }
        double days = Math.floor((nowS + 1e-6 - stop.threshold()) / Durations.DAY_S) + 1;
        return stop.threshold() + days * Durations.DAY_S;
    }

    /** What forbids a stride from this state, if anything. */
    @Nullable
    Event atStart(double currentA, Battery battery, double throughputAh) {
        return check(
                currentA, battery.voltageV(currentA), battery.soc(), battery.surfaceDegC(), throughputAh, ON_LIMIT);
    }

    /** What the twin's planned stride would pass, if anything. A current of NaN is a power out of reach. */
    @Nullable
    Event atEnd(double currentA, Battery battery, double throughputAh) {
        return check(
                currentA,
                battery.plannedVoltageV(),
                battery.plannedSoc(),
                battery.plannedSurfaceDegC(),
                throughputAh,
                -ROUNDING_SOC);
    }

    private @Nullable Event check(
            double currentA, double voltageV, double soc, double degC, double throughputAh, double socMargin) {
        if (Double.isNaN(currentA)) {
            return tooMuchPower;
        }
        for (Cutoff cutoff : stops) {
            double past = valueOf(cutoff.quantity(), currentA, voltageV, soc, degC, throughputAh) - cutoff.threshold();
            if ((cutoff.above() ? past : -past) >= (cutoff.quantity() == Stop.Quantity.SOC ? -socMargin : 0)) {
                return cutoff.event();
            }
        }
        if (currentA < -idleA) {
            boolean low = !holdsVoltage && voltageV < rating.lowerV() - ON_LIMIT;
            return low ? lowerVoltage : soc < limits.socMin() + socMargin ? empty : null;
        } else if (currentA > idleA) {
            boolean high = !holdsVoltage && voltageV > rating.upperV() + ON_LIMIT;
            return high ? upperVoltage : soc > limits.socMax() - socMargin ? full : null;
        }
        return null;
    }

    /** Whether a range of voltage holds a limit or a stop. */
    boolean touches(double lowV, double highV) {
        if (holdsVoltage) {
            return false;
        }
        for (Cutoff cutoff : stops) {
            if (cutoff.quantity() == Stop.Quantity.VOLTAGE
                    && cutoff.threshold() >= lowV
                    && cutoff.threshold() <= highV) {
                return true;
            }
        }
        return (lowV <= rating.lowerV() && highV >= rating.lowerV())
                || (lowV <= rating.upperV() && highV >= rating.upperV());
    }

    boolean stopsOnThroughput() {
        return Arrays.stream(stops).anyMatch(cutoff -> cutoff.quantity() == Stop.Quantity.THROUGHPUT);
    }

    private static double valueOf(
            Stop.Quantity quantity, double currentA, double voltageV, double soc, double degC, double throughputAh) {
        return switch (quantity) {
            case VOLTAGE -> voltageV;
            case CURRENT, C_RATE -> Math.abs(currentA);
            case SOC -> soc;
            case TEMPERATURE -> degC;
            case THROUGHPUT -> throughputAh;
            case TIME_OF_DAY -> throw new IllegalArgumentException("A time of day is a deadline, not a reading");
        };
    }
}

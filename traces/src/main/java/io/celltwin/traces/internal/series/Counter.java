package io.celltwin.traces.internal.series;

import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.Trace;
import io.celltwin.traces.internal.table.Unit;

/**
 * Reads a file's charge counter as net charge, step by step, whatever it counts and wherever it restarts.
 *
 * @param sign -1 if it is a net counter that grows in discharge, otherwise 1
 * @param resolutionAh the least change that it was seen to make
 */
record Counter(CounterCheck.Kind kind, Unit unit, int sign, double resolutionAh) {
    /** The net charge between two samples, or NaN if either lacks a reading. */
    double chargeAh(Sample before, Sample now) {
        double hours = (now.timeS - before.timeS) / Durations.HOUR_S;
        double integralAh = Trace.trapezoidAh(before.currentA, now.currentA, now.timeS - before.timeS);
        double reachAh = 1.5 * Math.max(Math.abs(before.currentA), Math.abs(now.currentA)) * hours + resolutionAh;
        boolean newStep = Math.abs(now.step() - before.step()) > 0;
        double fromAh = unit.toBase(before.raw.counter());
        double toAh = unit.toBase(now.raw.counter());
        return switch (kind) {
            case NET -> {
                boolean restarted = (Math.abs(toAh) < Math.abs(fromAh) || newStep)
                        && Math.abs(toAh) <= reachAh
                        && Math.abs(sign * toAh - integralAh) < Math.abs(sign * (toAh - fromAh) - integralAh);
                yield sign * (restarted ? toAh : toAh - fromAh);
            }
            case UNSIGNED -> Math.copySign(growth(fromAh, toAh, Math.abs(integralAh), newStep), direction(before, now));
            case PAIR ->
                growth(fromAh, toAh, Math.max(0, integralAh), newStep)
                        - growth(
                                unit.toBase(before.raw.counterOut()),
                                unit.toBase(now.raw.counterOut()),
                                Math.max(0, -integralAh),
                                newStep);
        };
    }

    private static double direction(Sample before, Sample now) {
        return now.currentA != 0
                ? now.currentA
                : before.currentA != 0 ? before.currentA : now.voltageV - before.voltageV;
    }

    /** A counter that only grows has either gone on or restarted. Where both are possible, the current tells. */
    private static double growth(double fromAh, double toAh, double expectedAh, boolean newStep) {
        double sinceZeroAh = Math.abs(toAh);
        double goneOnAh = sinceZeroAh - Math.abs(fromAh);
        boolean restarted =
                (goneOnAh < 0 || newStep) && Math.abs(sinceZeroAh - expectedAh) < Math.abs(goneOnAh - expectedAh);
        return restarted ? sinceZeroAh : Math.max(0, goneOnAh);
    }
}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.support.internal.Durations;
import io.celltwin.traces.internal.CurrentJumps;
import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reduces a trace to the steps that a fit simulates: rows are merged wherever the current has long been steady. */
final class FitSteps {
    /** Files logged faster than this are averaged over it. Anything quicker belongs to R0. */
    static final double PERIOD_S = 1;

    /** A merged step lasts at most this share of the time since the current last changed. */
    private static final double GROWTH = 0.15;

    private static final double LONGEST_S = 120;
    private static final double LARGEST_SOC_CHANGE = 0.002;

    /** A current that moves by less than this C-rate is steady. */
    private static final double STEADY_C = 0.01;

    private FitSteps() {}

    /**
     * One step and what was measured in it: means over the step if the trace was averaged, else values at its end.
     *
     * @param startA the current moves in a straight line from this to {@code endA}
     * @param chargeAh the net charge from the start of the trace to the start of the step
     * @param temperatureDegC the cell's if it was measured, else the ambient, else that of a room
     * @param weight how many rows it stands for; long rests count less than their rows
     */
    record Step(
            double durationS,
            double startA,
            double endA,
            double chargeAh,
            double voltageV,
            double temperatureDegC,
            double ambientDegC,
            double weight) {
        double currentA() {
            return (startA + endA) / 2;
        }

        double endChargeAh() {
            return chargeAh + currentA() * durationS / Durations.HOUR_S;
        }
    }

    /** Whether a quarter of the rows or more come much faster than {@link #PERIOD_S}. */
    static boolean needsAveraging(Trace trace) {
        double[] timeS = trace.timeS();
        long quick = IntStream.range(1, trace.rows())
                .filter(row -> timeS[row] > timeS[row - 1] && timeS[row] - timeS[row - 1] < PERIOD_S / 2)
                .count();
        return 4 * quick >= trace.rows();
    }

    /** The steps of a trace without gaps. {@code sizeAh} is a rough capacity, to judge what is steady. */
    static List<Step> of(Trace trace, boolean averaged, double sizeAh) {
        List<Step> rows =
                rows(averaged ? Resampled.means(List.of(trace), PERIOD_S).samples() : trace, averaged);
        List<Step> steps = new ArrayList<>();
        double steadyS = 0;
        for (int from = 0, to = 1; from < rows.size(); from = to++) {
            Step first = rows.get(from);
            boolean jumped = from == 0 || !steady(rows.get(from - 1), first, 5 * STEADY_C * sizeAh);
            steadyS = jumped ? 0 : steadyS;
            double longestS = Math.min(
                    Math.min(LONGEST_S, GROWTH * steadyS),
                    LARGEST_SOC_CHANGE * Durations.HOUR_S * sizeAh / Math.abs(first.currentA()));
            double durationS = first.durationS();
            while (to < rows.size()
                    && first.weight() > 0
                    && rows.get(to).weight() > 0
                    && durationS + rows.get(to).durationS() < longestS
                    && steady(first, rows.get(to), STEADY_C * sizeAh)) {
                durationS += rows.get(to++).durationS();
            }
            steps.add(
                    to - from == 1 || durationS == 0
                            ? rows.get(to - 1)
                            : merge(rows.subList(from, to), averaged, sizeAh));
            steadyS += durationS;
        }
        return List.copyOf(steps);
    }

    private static boolean steady(Step one, Step other, double toleranceA) {
        return Math.abs(one.startA() - other.startA()) <= toleranceA
                && Math.abs(one.endA() - other.endA()) <= toleranceA;
    }

    private static Step merge(List<Step> rows, boolean averaged, double sizeAh) {
        double[] sums = new double[5];
        for (Step row : rows) {
            double[] values = {1, row.currentA(), row.voltageV(), row.temperatureDegC(), row.ambientDegC()};
            Arrays.setAll(sums, index -> sums[index] + row.durationS() * values[index]);
        }
        double durationS = sums[0];
        double currentA = sums[1] / durationS;
        Step last = rows.get(rows.size() - 1);
        return new Step(
                durationS,
                currentA,
                currentA,
                rows.get(0).chargeAh(),
                averaged ? sums[2] / durationS : last.voltageV(),
                averaged ? sums[3] / durationS : last.temperatureDegC(),
                sums[4] / durationS,
                Math.abs(currentA) < STEADY_C * sizeAh ? Math.sqrt(rows.size()) : rows.size());
    }

    /** One step for each row: a mean over the period, or else the straight line from the row before or from a jump. */
    private static List<Step> rows(Trace trace, boolean averaged) {
        List<Step> steps = new ArrayList<>();
        for (int row = 0; row < trace.rows(); row++) {
            int before = averaged ? row : Math.max(0, row - 1);
            double durationS = averaged ? PERIOD_S : trace.timeS()[row] - trace.timeS()[before];
            double delayS = before < row ? CurrentJumps.delayS(trace, row) : Double.NaN;
            if (Double.isNaN(delayS)) {
                add(steps, trace, row, trace.currentA()[before], durationS, 1);
            } else {
                // Nothing was measured at the jump, so the step up to it has no weight.
                add(steps, trace, before, trace.currentA()[before], delayS, 0);
                add(steps, trace, row, trace.currentA()[row], durationS - delayS, 1);
            }
        }
        return steps;
    }

    private static void add(List<Step> steps, Trace trace, int row, double startA, double durationS, double weight) {
        double ambientDegC = trace.ambientDegC()[row];
        double standInDegC = trace.hasAmbient() ? ambientDegC : Cell.ROOM_DEGC;
        steps.add(new Step(
                durationS,
                startA,
                trace.currentA()[row],
                steps.isEmpty() ? 0 : steps.get(steps.size() - 1).endChargeAh(),
                trace.voltageV()[row],
                trace.hasTemperature() ? trace.temperatureDegC()[row] : standInDegC,
                ambientDegC,
                weight));
    }
}

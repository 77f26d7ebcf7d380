package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.Robust;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.CellLog.OcvTable;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What can be read off the segments before any fit.
 *
 * @param typicalOhm the voltage's jump for a jump of current, or a guess if the current never jumps
 * @param testedDegC one knot for each group of segments at about one temperature
 * @param shortestTauS a pair any faster could not be told from R0
 * @param charges whether a good part of the current charges
 * @param ocvTable of the source's tables, the nearest to room temperature
 */
record DataSummary(
        VoltageLimits limits,
        double typicalOhm,
        boolean hasTemperature,
        double typicalDegC,
        Knots testedDegC,
        double shortestTauS,
        boolean charges,
        @Nullable OcvTable ocvTable) {
    /** Recordings closer than this were taken at one temperature. */
    static final double TEMPERATURE_STEP_K = 8;

    private static final double LEAST_CHARGING_SHARE = 0.03;

    /** A test's largest current tends to drop about this share of the voltage. */
    private static final double USUAL_DROP_SHARE = 0.02;

    static DataSummary of(List<FitSegment> segments, VoltageLimits limits, List<CellLog> logs) {
        double[] degC =
                segments.stream().mapToDouble(FitSegment::workingDegC).sorted().toArray();
        double chargedAh = segments.stream().mapToDouble(FitSegment::chargedAh).sum();
        double throughputAh =
                segments.stream().mapToDouble(FitSegment::throughputAh).sum();
        double periodS = segments.stream()
                .mapToDouble(segment ->
                        segment.subsegments().get(0).averaged() ? FitSteps.PERIOD_S : periodS(segment.firstTrace()))
                .min()
                .orElseThrow();
        double ohm = Robust.median(
                segments.stream().mapToDouble(DataSummary::jumpOhm).filter(jump -> jump > 0));
        double peakA = segments.stream().mapToDouble(FitSegment::peakA).max().orElseThrow();
        return new DataSummary(
                limits,
                Double.isNaN(ohm) ? USUAL_DROP_SHARE * limits.upperV() / peakA : ohm,
                segments.stream()
                        .map(FitSegment::firstTrace)
                        .anyMatch(trace -> trace.hasTemperature() || trace.hasAmbient()),
                Math.rint(Robust.median(Arrays.stream(degC))),
                groups(degC),
                Math.min(100, periodS),
                chargedAh > LEAST_CHARGING_SHARE * throughputAh,
                logs.stream()
                        .flatMap(log -> log.ocvTables().stream())
                        .min(Comparator.comparingDouble(table -> Math.abs(table.temperatureDegC() - Cell.ROOM_DEGC)))
                        .orElse(null));
    }

    /** Whether the segments were all taken at about one temperature. */
    boolean oneTemperature() {
        return testedDegC.size() == 1;
    }

    /** The pulse resistance: the least-squares ratio of changes in voltage to changes in current; NaN without any. */
    static double jumpOhm(FitSegment segment) {
        double largestA = segment.peakA();
        double products = 0;
        double squares = 0;
        for (FitSegment.Subsegment subsegment : segment.subsegments()) {
            List<Step> steps = subsegment.steps();
            for (int index = 1; index < steps.size(); index++) {
                double jumpA = steps.get(index).endA() - steps.get(index - 1).endA();
                if (Math.abs(jumpA) > 0.05 * largestA) {
                    products += jumpA
                            * (steps.get(index).voltageV()
                                    - steps.get(index - 1).voltageV());
                    squares += jumpA * jumpA;
                }
            }
        }
        return products / squares;
    }

    private static double periodS(Trace trace) {
        return Robust.median(IntStream.range(1, trace.rows())
                .mapToDouble(row -> trace.timeS()[row] - trace.timeS()[row - 1])
                .filter(stepS -> stepS > 0));
    }

    private static Knots groups(double[] ascendingDegC) {
        List<Double> knots = new ArrayList<>();
        for (int from = 0, to = 1; from < ascendingDegC.length; from = to++) {
            while (to < ascendingDegC.length && ascendingDegC[to] - ascendingDegC[from] < TEMPERATURE_STEP_K) {
                to++;
            }
            double knot = Math.rint(Robust.median(Arrays.stream(ascendingDegC, from, to)));
            if (!knots.isEmpty() && knot - knots.get(knots.size() - 1) < TEMPERATURE_STEP_K - 1) {
                knots.remove(knots.size() - 1);
            }
            knots.add(knot);
        }
        return new Knots(knots.stream().mapToDouble(Double::doubleValue).toArray());
    }
}

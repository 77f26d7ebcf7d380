package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a cell's voltage limits off its records, as the round numbers that the tester was most likely set to. */
public final class FitLimits {
    /** A cell whose limits are closer than this share of the upper one was not taken from full to empty. */
    private static final double USUAL_SPAN = 0.2;

    /** A cell under less than this C-rate shows its open-circuit voltage, give or take the noise that follows. */
    private static final double REST_C = 0.002;

    private static final double NOISE_V = 0.005;

    private FitLimits() {}

    /**
     * The limits of a life's protocol, widened to the extremes of any deep record beside it.
     *
     * @param cycles each a capacity check with the charge that follows it, if that was logged
     */
    public static VoltageLimits of(List<Trace> records, List<List<Trace>> cycles, String place) {
        List<Trace> measured = records.stream().filter(Trace::hasVoltage).toList();
        if (measured.isEmpty() && cycles.isEmpty()) {
            throw new InputException(place, "there is no measured voltage", "Give a log of current and voltage.");
        }
        double sizeAh = Stream.concat(measured.stream(), cycles.stream().flatMap(List::stream))
                .mapToDouble(FitSegments::swingAh)
                .max()
                .orElseThrow();
        List<Trace> deep = measured.stream()
                .filter(record -> FitSegments.swingAh(record) >= sizeAh / 3)
                .toList();
        double lowerV = -outermost(-1, deep, cycles, sizeAh);
        double upperV = outermost(1, deep, cycles, sizeAh);
        if (narrow(new VoltageLimits(Math.min(lowerV, upperV - 0.1), upperV)) && cycles.isEmpty()) {
            // No tester was set to these, so they are only made to hold the data.
            lowerV = -outwards(extremeV(-1, deep));
            upperV = outwards(extremeV(1, deep));
        }
        return new VoltageLimits(Math.max(0, Math.min(lowerV, Numbers.round(upperV - 0.1, 3))), upperV);
    }

    static boolean narrow(VoltageLimits limits) {
        return limits.spanV() < USUAL_SPAN * limits.upperV();
    }

    /** The upper limit for a {@code side} of 1, and the negated lower one for -1. */
    private static double outermost(int side, List<Trace> records, List<List<Trace>> cycles, double sizeAh) {
        double[] ofCycles = cycles.stream()
                .mapToDouble(cycle -> extremeV(side, cycle))
                .sorted()
                .toArray();
        double limitV = cycles.isEmpty()
                ? Double.NEGATIVE_INFINITY
                : side > 0 ? rounded(ofCycles[ofCycles.length / 2]) : cutOff(ofCycles, cycles);
        if (records.isEmpty()) {
            return limitV;
        }
        limitV = Math.max(
                limitV, rounded(highest(records.stream().mapToDouble(record -> extremeV(side, List.of(record))))));
        double restedV = highest(records.stream().mapToDouble(record -> restedV(side, record, REST_C * sizeAh)));
        return restedV > limitV + NOISE_V ? outwards(restedV) : limitV;
    }

    /**
     * The negated cut-off of discharges that ended at these negated voltages, ascending. A tester that stops at a reading
     * always overshoots, so its least overshoot shows the cut-off. A log on a fixed grid may always stop short instead.
     */
    private static double cutOff(double[] endV, List<List<Trace>> cycles) {
        int edge = endV.length / 25;
        boolean sharp = endV[endV.length / 2] - endV[edge] < 3 * NOISE_V;
        boolean onGrid = 2
                        * cycles.stream()
                                .filter(cycle -> evenAtItsLowest(cycle.get(0)))
                                .count()
                > cycles.size();
        return rounded(endV[onGrid && !sharp ? endV.length - 1 - edge : edge]);
    }

    private static boolean evenAtItsLowest(Trace trace) {
        double[] timeS = trace.timeS();
        return IntStream.range(1, trace.rows() - 1)
                .boxed()
                .min(Comparator.comparingDouble(row -> trace.voltageV()[row]))
                .filter(row -> Math.abs(timeS[row - 1] - 2 * timeS[row] + timeS[row + 1]) < 1e-4)
                .isPresent();
    }

    private static double extremeV(int side, List<Trace> records) {
        return records.stream()
                .flatMapToDouble(record -> Arrays.stream(record.voltageV()))
                .map(volts -> side * volts)
                .max()
                .orElseThrow();
    }

    /** The row at which a current stops may still show the voltage under it, so that row is passed over. */
    private static double restedV(int side, Trace record, double restA) {
        double[] currentA = record.currentA();
        return IntStream.range(0, record.rows())
                .filter(row -> Math.abs(currentA[row]) <= restA && Math.abs(currentA[Math.max(0, row - 1)]) <= restA)
                .mapToDouble(row -> side * record.voltageV()[row])
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** In one record of many a tester may overshoot by a lot. */
    private static double highest(DoubleStream volts) {
        double[] sorted = volts.sorted().toArray();
        return sorted[sorted.length - (sorted.length > 5 ? 2 : 1)];
    }

    /** A tester overshoots a little between two readings. */
    private static double rounded(double volts) {
        double tenths = Math.rint(volts * 10) / 10;
        return Math.abs(tenths - volts) < 0.04 ? tenths : Math.ceil(volts * 20 - 0.2) / 20;
    }

    static double outwards(double volts) {
        return Math.ceil(volts * 100 - 1e-6) / 100;
    }
}

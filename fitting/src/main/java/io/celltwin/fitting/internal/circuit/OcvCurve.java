package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.Robust;
import io.celltwin.fitting.internal.solver.Unknowns;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The open-circuit voltage under fit. It rises with SOC, bends smoothly, and is at the lower limit when empty. */
final class OcvCurve {
    static final Knots SOC = new Knots(DoubleStream.concat(
                    DoubleStream.of(0, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.085, 0.99),
                    IntStream.rangeClosed(4, 40).mapToDouble(step -> step / 40.0))
            .sorted()
            .toArray());

    /** The least slope, in spans of the voltage for a whole capacity. The plateau of iron phosphate is about this flat. */
    private static final double LEAST_SLOPE = 0.02;

    /** The step to which a finished curve is rounded. */
    private static final double RESOLUTION_V = 1e-4;

    /** Below this SOC the curve only gets steeper as the cell empties. */
    private static final double LAST_FALL_SOC = 0.055;

    /** The curve is undetermined if half of it is more uncertain than this share of its span. */
    private static final double UNDETERMINED = 0.005;

    private final int[] knots;
    private final VoltageLimits limits;

    OcvCurve(Cell start, Unknowns unknowns) {
        limits = start.limits();
        knots = DoubleStream.of(SOC.at())
                .mapToInt(soc -> unknowns.add(start.ocvV(soc), limits.lowerV(), limits.upperV()))
                .toArray();
    }

    double voltageV(double[] values, double soc) {
        int interval = SOC.interval(soc);
        double share = SOC.share(interval, soc);
        return (1 - share) * values[knots[interval]] + share * values[knots[interval + 1]];
    }

    /** Adds the voltage's derivatives to the open row, and returns that with respect to SOC. */
    double addGradient(double[] values, double soc, NormalEquations equations) {
        int interval = SOC.interval(soc);
        double share = SOC.share(interval, soc);
        equations.derivative(knots[interval], 1 - share);
        equations.derivative(knots[interval + 1], share);
        return (values[knots[interval + 1]] - values[knots[interval]]) * SOC.shareSlope(interval, soc);
    }

    void forEachEntry(EntryVisitor visitor) {
        IntStream.range(0, knots.length).forEach(knot -> visitor.visit(knots[knot], SOC.at()[knot]));
    }

    void priors(double[] values, NormalEquations equations) {
        double[] soc = SOC.at();
        double spanV = limits.spanV();
        equations.prior(values, knots[0], limits.lowerV(), 0.01 * spanV);
        for (int knot = 1; knot < knots.length; knot++) {
            double leastRiseV = LEAST_SLOPE * spanV * (soc[knot] - soc[knot - 1]);
            equations.orderPrior(values, knots[knot - 1], knots[knot], leastRiseV, 5e-4 * spanV);
            if (knot + 1 < knots.length) {
                double before = 1 / (soc[knot] - soc[knot - 1]);
                double after = 1 / (soc[knot + 1] - soc[knot]);
                // The slope may change a little anywhere, and a lot at the two ends.
                double bend = 0.15 + 30 * Math.exp(-soc[knot] / 0.03) + 2 * Math.exp((soc[knot] - 1) / 0.02);
                int[] three = {knots[knot - 1], knots[knot], knots[knot + 1]};
                equations.prior(values, three, new double[] {before, -before - after, after}, bend * spanV);
                if (soc[knot] < LAST_FALL_SOC) {
                    equations.nonNegativePrior(
                            values, three, new double[] {-before, before + after, -after}, 0.3 * spanV);
                }
            }
        }
    }

    void checkIdentifiability(double[] deviations, IdentifiabilityWarnings identifiability) {
        if (Robust.median(IntStream.of(knots).mapToDouble(knot -> deviations[knot])) > UNDETERMINED * limits.spanV()) {
            identifiability.undetermined("ocv_V");
        }
    }

    Parameter parameter(double[] values) {
        return Parameter.overSoc(
                SOC.at(), IntStream.of(knots).mapToDouble(knot -> values[knot]).toArray());
    }

    /** The curve as it is written: rounded, and strictly rising, which the priors only encourage. */
    Parameter finished(double[] values) {
        double[] volts = new double[knots.length];
        long above = Long.MAX_VALUE;
        for (int knot = knots.length - 1; knot >= 0; knot--) {
            above = Math.min(above - 1, Math.round(values[knots[knot]] / RESOLUTION_V));
            volts[knot] = above / (1 / RESOLUTION_V);
        }
        return Parameter.overSoc(SOC.at(), volts);
    }
}

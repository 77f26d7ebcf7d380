package io.celltwin.fitting.internal.aging;

import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.support.internal.Curve;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The unknowns of one stress factor of a term.
 *
 * @param levels those at which the stress was tested
 * @param first the index of the first coefficient among all the unknowns
 */
record FactorUnknowns(FactorForm form, Knots levels, int first) {
    /** The twin interpolates a table linearly, so points are added until neighbours differ by no more than this factor. */
    private static final double LARGEST_RATIO = 2;

    private static final int MOST_POINTS_BETWEEN = 8;

    /** The factor as the twin's table: the tested levels, and more between them where it is steep. */
    Curve table(double[] values, DoubleUnaryOperator rounding) {
        DoubleStream.Builder points = DoubleStream.builder().add(levels.at()[0]);
        for (int level = 1; level < levels.size(); level++) {
            double from = levels.at()[level - 1];
            double to = levels.at()[level];
            double steepness = Math.abs(logAt(to, values) - logAt(from, values)) / Math.log(LARGEST_RATIO);
            int parts = (int) Math.min(MOST_POINTS_BETWEEN, Math.max(1, Math.ceil(steepness)));
            IntStream.rangeClosed(1, parts).forEach(part -> points.add(from + (to - from) * part / parts));
        }
        double[] x = points.build().map(rounding).distinct().toArray();
        return new Curve(
                x, Arrays.stream(x).map(at -> Math.exp(logAt(at, values))).toArray());
    }

    private double logAt(double level, double[] values) {
        double[] basis = form.basis(levels, level);
        return MathArrays.linearCombination(basis, Arrays.copyOfRange(values, first, first + basis.length));
    }
}

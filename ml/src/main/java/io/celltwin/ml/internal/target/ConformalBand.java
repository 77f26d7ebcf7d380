package io.celltwin.ml.internal.target;

import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.model.AccumulatingReadout.Interval;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A prediction interval around the accumulated SOH, by split conformal prediction (Lei et al., JASA 113, 2018). The unit
 * is a whole life, not a window, because the windows of one life are far from independent.
 */
public final class ConformalBand {
    private static final double COVERAGE = 0.9;

    private ConformalBand() {}

    /** The narrowest interval that promises the coverage. Nine lives are the fewest that can. */
    static Optional<Interval> calibrate(Model model, List<Series> validation) {
        double[] widths = validation.stream()
                .mapToDouble(life -> widthToHold(model, life))
                .sorted()
                .toArray();
        int rank = (int) Math.ceil((widths.length + 1) * COVERAGE);
        return rank > widths.length ? Optional.empty() : Optional.of(new Interval(COVERAGE, widths[rank - 1]));
    }

    /** The share of lives that stay inside the interval from start to end. */
    public static double coverage(Model model, Interval interval, List<Series> lives) {
        return (double) lives.stream()
                        .filter(life -> widthToHold(model, life) <= interval.widthPerFade())
                        .count()
                / lives.size();
    }

    private static double widthToHold(Model model, Series life) {
        List<Estimate> estimates = life.estimates(model);
        double[] errors = life.errors(estimates);
        return IntStream.range(0, errors.length)
                .mapToDouble(w -> Math.abs(errors[w])
                        / Interval.spread(life.start() - estimates.get(w).value()))
                .max()
                .orElse(0);
    }
}

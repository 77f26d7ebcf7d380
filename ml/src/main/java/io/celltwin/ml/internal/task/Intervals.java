package io.celltwin.ml.internal.task;

import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Fade;
import io.celltwin.ml.internal.model.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A band around the accumulated SOH by split conformal prediction (Lei et al., JASA 113, 2018). The unit is a whole
 * life, not a window, because the windows of one life are anything but independent.
 */
public final class Intervals {
    private static final double COVERAGE = 0.9;

    private Intervals() {}

    /** The narrowest band that promises the coverage. Nine lives are the fewest that can. */
    static Fade.@Nullable Interval calibrate(Model model, List<Life> validation) {
        double[] widths = validation.stream()
                .mapToDouble(life -> widthToHold(model, life))
                .sorted()
                .toArray();
        int rank = (int) Math.ceil((widths.length + 1) * COVERAGE);
        return rank > widths.length ? null : new Fade.Interval(COVERAGE, widths[rank - 1]);
    }

    /** The share of lives that stay inside the band from start to end. */
    public static double coverage(Model model, Fade.Interval interval, List<Life> lives) {
        return (double) lives.stream()
                        .filter(life -> widthToHold(model, life) <= interval.widthPerLoss())
                        .count()
                / lives.size();
    }

    private static double widthToHold(Model model, Life life) {
        double[] estimate = life.follow(model, Arithmetic.INTEGER).soh();
        double width = 0;
        for (int w = 0; w < estimate.length; w++) {
            width = Math.max(
                    width, Math.abs(estimate[w] - life.soh()[w]) / Fade.Interval.spread(estimate[0] - estimate[w]));
        }
        return width;
    }
}

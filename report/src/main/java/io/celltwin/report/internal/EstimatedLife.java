package io.celltwin.report.internal;

import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.target.DeltaSohTarget;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A test run beside what the integer model and the constant baseline make of it, at the end of each window. */
record EstimatedLife(Series life, List<Estimate> model, List<Estimate> constant) {
    double driftPoints() {
        return DeltaSohTarget.driftPoints(life, model);
    }

    double[] column(ToDoubleFunction<Example> value) {
        return life.examples().stream().mapToDouble(value).toArray();
    }

    double[] hours() {
        return Scaled.hours(column(Example::endS));
    }

    double[] sohErrors(List<Estimate> estimates) {
        return Arrays.stream(life.errors(estimates)).map(Math::abs).toArray();
    }

    double[] deltaSohErrors(List<Estimate> estimates) {
        double[] truth = life.decrements();
        return IntStream.range(0, truth.length)
                .mapToDouble(w -> Math.abs(estimates.get(w).predicted() - truth[w]))
                .toArray();
    }
}

package io.celltwin.ml.internal.data;

import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Estimate;
import io.celltwin.ml.internal.model.Estimator;
import io.celltwin.ml.internal.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The examples of one simulated run, one measured cell or one split of a table, in order.
 *
 * @param features the names of the values in each example's row
 * @param start the truth before the first example, where it is known and an estimator starts from it; otherwise NaN
 * @param initialCapacityRatio the cell's first capacity over the twin's
 */
public record Series(
        String name, List<String> features, List<Example> examples, double start, double initialCapacityRatio) {
    public static Series of(String name, List<String> features, List<Example> examples) {
        return new Series(name, features, examples, Double.NaN, 1);
    }

    public int size() {
        return examples.size();
    }

    public double truth(int example) {
        return examples.get(example).truth();
    }

    /** The truth when an example's window starts. */
    public double truthBefore(int example) {
        return example == 0 ? start : truth(example - 1);
    }

    /** By how much the truth fell during each example's window. */
    public double[] decrements() {
        return IntStream.range(0, size())
                .mapToDouble(i -> truthBefore(i) - truth(i))
                .toArray();
    }

    public Series with(List<Example> others) {
        return new Series(name, features, others, start, initialCapacityRatio);
    }

    public Series where(Predicate<Example> test) {
        return with(examples.stream().filter(test).toList());
    }

    /** Runs a model from the true start. From then on it is fed only its own estimate, as on a device. */
    public List<Estimate> estimates(Model model, Arithmetic arithmetic) {
        Estimator estimator = model.estimator(features, arithmetic, start);
        List<Estimate> estimates = new ArrayList<>(size());
        examples.forEach(example -> estimates.add(estimator.accept(example.counts())));
        return estimates;
    }

    /** The same for a model in its integer form. */
    public List<Estimate> estimates(Model model) {
        return estimates(model, Arithmetic.INTEGER);
    }

    /** Each estimate minus its truth. */
    public double[] errors(List<Estimate> estimates) {
        return IntStream.range(0, size())
                .mapToDouble(i -> estimates.get(i).value() - truth(i))
                .toArray();
    }

    public double meanAbsoluteError(List<Estimate> estimates) {
        return Arrays.stream(errors(estimates)).map(Math::abs).reduce(0, Double::sum) / size();
    }
}

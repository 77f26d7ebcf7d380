package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.model.Regressor;
import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.support.internal.Ordered;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One fit, which gives a regressor for each of its {@code settings}. There can be several because a fit of 200 trees
 * holds every shorter ensemble.
 */
public record TrainingJob(String family, List<Map<String, Object>> settings, Fit fit) {
    /** The name of the setting that tells repeats of one fit apart. */
    public static final String SEED = "seed";

    /** This fit so many times. A fit's seed follows from its settings, so each repeat starts from another. */
    public List<TrainingJob> repeated(int times) {
        if (times == 1) {
            return List.of(this);
        }
        return IntStream.rangeClosed(1, times)
                .mapToObj(seed -> new TrainingJob(
                        family,
                        settings.stream()
                                .map(each -> Ordered.merge(List.of(each, Ordered.map(SEED, seed))))
                                .toList(),
                        fit))
                .toList();
    }

    /** Repeatable from the seed, and safe on concurrent threads. */
    @FunctionalInterface
    public interface Fit {
        List<Regressor> train(Examples examples, long seed);
    }
}

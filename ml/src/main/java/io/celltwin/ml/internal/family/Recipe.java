package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.model.Regressor;
import io.celltwin.ml.internal.neural.Examples;
import java.util.List;
import java.util.Map;

/**
 * One fit, which gives a regressor for each of its {@code settings}. There can be several because a fit of 200 trees
 * holds every shorter ensemble.
 */
public record Recipe(String family, List<Map<String, Object>> settings, Fit fit) {
    /** Repeatable from the seed, and safe on concurrent threads. */
    @FunctionalInterface
    public interface Fit {
        List<Regressor> train(Examples examples, long seed);
    }
}

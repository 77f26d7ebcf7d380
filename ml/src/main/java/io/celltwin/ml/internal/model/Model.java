package io.celltwin.ml.internal.model;

import static io.celltwin.support.internal.Invariants.require;

import io.celltwin.features.internal.Feature;
import io.celltwin.features.internal.FeatureExtractor;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A trained model in its float and its integer form: an extractor gives rows of features, a head predicts from each, and
 * a readout turns the predictions into estimates.
 *
 * @param family its key under {@code explore}
 */
public record Model(
        String family, Estimand estimand, Origin origin, FeatureExtractor extractor, Head head, Readout readout) {
    public Model {
        List<String> known = Stream.concat(extractor.features().stream(), readout.feedback().stream())
                .map(Feature::name)
                .toList();
        int steps = extractor.steps();
        requireFit(head, "head", known, steps);
        for (int i = 0; i < readout.heads().size(); i++) {
            String key = readout.tracking().isPresent()
                    ? List.of("tracker.deviation", "tracker.fade").get(i)
                    : "blend.reading";
            requireFit(readout.heads().get(i), key, known, steps);
        }
        require(
                readout.relativeTo().stream().allMatch(name -> head.names().contains(name) && extractor.periodS() > 0),
                "a forecast needs the temperature among 'head.inputs', and a period");
    }

    /** Requires that a head reads what it is given. {@code key} is its place in a model file. */
    private static void requireFit(Head head, String key, List<String> known, int steps) {
        List<String> unknown =
                head.names().stream().filter(name -> !known.contains(name)).toList();
        require(unknown.isEmpty(), "'" + key + ".inputs' has " + unknown + ", but the choices are " + known);
        int values = steps * head.inputs().size();
        String given = "' does not fit the " + values + " values that 'input' and '" + key + ".inputs' give it";
        require(head.trained().accepts(values), "'" + key + ".trained" + given);
        require(head.integer().accepts(values), "'" + key + ".integer" + given);
    }

    public Model with(Origin newOrigin) {
        return new Model(family, estimand, newOrigin, extractor, head, readout);
    }

    public Model with(Readout newReadout) {
        return new Model(family, estimand, origin, extractor, head, newReadout);
    }

    /** The model for a cell whose first capacity was measured. Only a tracker's estimates depend on that. */
    public Model forCapacity(double firstCapacityAh) {
        return new Model(
                family, estimand, origin, extractor.forCapacity(firstCapacityAh), head, readout.forKnownCapacity());
    }

    /** Whether its estimates come with a prediction interval. */
    public boolean isBounded() {
        return interval().isPresent() || readout.tracking().isPresent();
    }

    public Optional<AccumulatingReadout.Interval> interval() {
        return readout.accumulating().flatMap(AccumulatingReadout::interval);
    }

    public Optional<SohCorrection> correction() {
        return readout.accumulating().flatMap(AccumulatingReadout::correction);
    }

    public List<Head> heads() {
        return Stream.concat(Stream.of(head), readout.heads().stream()).toList();
    }

    /** The names of the extractor's features that any head uses. */
    public List<String> features() {
        List<String> feedback = readout.feedback().stream().map(Feature::name).toList();
        return Stream.concat(readout.features().stream(), heads().stream().flatMap(each -> each.names().stream()))
                .distinct()
                .filter(name -> !feedback.contains(name))
                .toList();
    }

    /** What the counts of one of a head's inputs stand for. */
    public Feature input(String name) {
        return Stream.concat(extractor.features().stream(), readout.feedback().stream())
                .filter(feature -> feature.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The operations of one estimate, as Alamin et al. (2024) count them: one for each sample and feature, and the heads'. */
    public long operations() {
        return (long) extractor.samples() * features().size()
                + heads().stream()
                        .mapToLong(each -> each.integer().operations())
                        .sum();
    }

    public long bytes() {
        return heads().stream().mapToLong(each -> each.integer().bytes()).sum();
    }

    /** Starts on a cell whose rows hold the named features. */
    public Estimator estimator(List<String> features, Arithmetic arithmetic, double start) {
        return readout.estimator(this, features, arithmetic, start);
    }
}

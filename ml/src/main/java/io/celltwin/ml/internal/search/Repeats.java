package io.celltwin.ml.internal.search;

import io.celltwin.ml.internal.family.TrainingJob;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Candidates that differ only in their seed. */
final class Repeats {
    private Repeats() {}

    /** The repeats whose mean validation error is least, the most accurate first. */
    static List<Candidate> best(List<Candidate> candidates) {
        return candidates.stream()
                .sorted(Pareto.BY_ERROR)
                .collect(Collectors.groupingBy(Repeats::withoutSeed, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .min(Comparator.comparingDouble(Repeats::meanError))
                .orElseThrow();
    }

    static double meanError(List<Candidate> repeats) {
        return repeats.stream().mapToDouble(Candidate::error).average().orElseThrow();
    }

    private static List<Object> withoutSeed(Candidate candidate) {
        Map<String, Object> settings = new HashMap<>(candidate.settings());
        settings.remove(TrainingJob.SEED);
        return List.of(candidate.family(), candidate.inputs(), settings);
    }
}

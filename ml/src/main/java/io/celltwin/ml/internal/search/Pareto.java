package io.celltwin.ml.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;

/** The candidates that no other beats on both error and cost. */
public final class Pareto {
    /** Lowest error first, and the cheaper of two equals. */
    public static final Comparator<Candidate> BY_ERROR = Comparator.comparingDouble(Candidate::error)
            .thenComparingLong(Candidate::operations)
            .thenComparingLong(Candidate::bytes);

    private Pareto() {}

    /** The front of error against one cost, from the cheapest to the most accurate. */
    public static List<Candidate> front(List<Candidate> candidates, ToLongFunction<Candidate> cost) {
        List<Candidate> front = new ArrayList<>();
        for (Candidate next : candidates.stream()
                .sorted(Comparator.comparingLong(cost).thenComparing(BY_ERROR))
                .toList()) {
            if (front.isEmpty() || next.error() < front.get(front.size() - 1).error()) {
                front.add(next);
            }
        }
        return front;
    }

    /**
     * Those that no other of their family beats on error, operations and bytes at once. They include both fronts, each
     * family's extremes, and the best model under any pair of limits.
     */
    public static List<Candidate> worthKeeping(List<Candidate> candidates) {
        List<Candidate> kept = new ArrayList<>();
        for (Candidate next : candidates.stream().sorted(BY_ERROR).toList()) {
            if (kept.stream()
                    .noneMatch(better -> better.family().equals(next.family())
                            && better.operations() <= next.operations()
                            && better.bytes() <= next.bytes())) {
                kept.add(next);
            }
        }
        return kept;
    }
}

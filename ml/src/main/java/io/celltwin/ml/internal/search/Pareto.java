package io.celltwin.ml.internal.search;

import io.celltwin.ml.internal.model.FirmwareCost;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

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
     * The candidates that no other of their kind beats on error and on a whole set of costs at once. One set is the
     * operations and bytes, and each way to export gives another. So they hold the best model for any goal and limits.
     *
     * @param settings candidates are of one kind if they share their family and these settings
     */
    public static List<Candidate> worthKeeping(List<Candidate> candidates, Collection<String> settings) {
        List<Candidate> ranked = candidates.stream().sorted(BY_ERROR).toList();
        Collection<List<Candidate>> kinds = ranked.stream()
                .collect(Collectors.groupingBy(each -> List.of(
                        each.family(), settings.stream().map(each::setting).toList())))
                .values();
        Set<String> kept = new HashSet<>();
        for (List<Candidate> kind : kinds) {
            kept.addAll(nonDominated(kind, each -> new FirmwareCost(each.bytes(), 0, each.operations())));
            for (String export : kind.get(0).costs().keySet()) {
                kept.addAll(nonDominated(
                        kind, each -> Objects.requireNonNull(each.costs().get(export))));
            }
        }
        return ranked.stream().filter(each -> kept.contains(each.name())).toList();
    }

    private static List<String> nonDominated(List<Candidate> byError, Function<Candidate, FirmwareCost> cost) {
        List<Candidate> front = new ArrayList<>();
        for (Candidate next : byError) {
            if (front.stream().noneMatch(better -> cost.apply(better).isWithin(cost.apply(next)))) {
                front.add(next);
            }
        }
        return front.stream().map(Candidate::name).toList();
    }
}

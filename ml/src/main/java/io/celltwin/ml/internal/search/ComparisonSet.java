package io.celltwin.ml.internal.search;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.score.Metric;
import io.celltwin.ml.internal.target.Task;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Workers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The models that a study's {@code explore.compare} sets side by side: one entry for each family and each value of the
 * named settings. Validation chooses all the other settings, and only then is the test data read.
 */
public record ComparisonSet(List<Entry> entries) {
    public static final String KEY = "side_by_side";

    private static final String FAMILY = "family";

    /** One row of the table: the same settings from every seed, the one that validates best first. */
    public record Entry(String name, List<Candidate> repeats) {}

    /** The settings that the node names, refused unless the search has them. Call this before training. */
    static List<String> keys(Node compared, SearchSpec spec, Task task) {
        List<String> known = Stream.of(
                        Stream.of(FAMILY, "quantisation"),
                        spec.recipes().stream().flatMap(recipe -> recipe.settings().get(0).keySet().stream()),
                        task.settings().keySet().stream())
                .flatMap(Function.identity())
                .distinct()
                .toList();
        return compared.items().stream().map(key -> key.choice(known)).toList();
    }

    static ComparisonSet of(List<Candidate> candidates, List<String> keys) {
        Map<String, List<Candidate>> groups = candidates.stream()
                .collect(Collectors.groupingBy(
                        candidate -> name(candidate, keys), LinkedHashMap::new, Collectors.toList()));
        return new ComparisonSet(groups.entrySet().stream()
                .map(group -> new Entry(group.getKey(), Repeats.best(group.getValue())))
                .toList());
    }

    /** The candidate that stands for each entry. */
    public List<Candidate> leaders() {
        return entries.stream().map(entry -> entry.repeats().get(0)).toList();
    }

    /** Those candidates' names, by the names of their entries. */
    public Map<String, String> leaderNames() {
        Map<String, String> names = new LinkedHashMap<>();
        entries.forEach(entry -> names.put(entry.name(), entry.repeats().get(0).name()));
        return names;
    }

    /** The table of test errors, if there are entries. */
    public Optional<Comparison> test(Search search, Workers workers) {
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        Candidate first = leaders().get(0);
        Metric metric = search.rankBy(search.task(first));
        int seeds = entries.get(0).repeats().size();
        List<Candidate> all =
                entries.stream().flatMap(entry -> entry.repeats().stream()).toList();
        List<Map<String, Double>> figures = workers.map(
                "Testing side by side",
                all,
                candidate -> testFigures(search.task(candidate), search.finalModel(candidate), metric));
        List<Comparison.Row> rows = IntStream.range(0, entries.size())
                .mapToObj(i -> row(entries.get(i), figures.subList(i * seeds, (i + 1) * seeds)))
                .toList();
        String title =
                "Test " + metric.label() + " side by side" + (seeds > 1 ? ", as a mean over " + seeds + " seeds" : "");
        return Optional.of(new Comparison(KEY, title, metric.unit(), rows));
    }

    private static Map<String, Double> testFigures(Task task, Model model, Metric metric) {
        Map<String, Double> figures = new LinkedHashMap<>();
        for (Arithmetic arithmetic : Arithmetic.values()) {
            figures.put(
                    Names.of(arithmetic),
                    task.score(model, Split.TEST, arithmetic).get(metric));
        }
        figures.putAll(task.target().details(model, task.data(), metric));
        return figures;
    }

    private static Comparison.Row row(Entry entry, List<Map<String, Double>> bySeed) {
        Map<String, Double> means = new LinkedHashMap<>();
        means.put("validation", Repeats.meanError(entry.repeats()));
        for (String column : bySeed.get(0).keySet()) {
            double[] values = bySeed.stream()
                    .mapToDouble(figures -> Objects.requireNonNull(figures.get(column)))
                    .toArray();
            double mean = Arrays.stream(values).average().orElseThrow();
            means.put(column, mean);
            if (values.length > 1 && column.equals(Names.of(Arithmetic.INTEGER))) {
                double squares = Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum();
                means.put("standard deviation", Math.sqrt(squares / (values.length - 1)));
            }
        }
        return new Comparison.Row(entry.name(), means);
    }

    private static String name(Candidate candidate, List<String> keys) {
        Stream<String> settings =
                keys.stream().filter(candidate.settings()::containsKey).map(key -> key + " " + candidate.setting(key));
        return Stream.concat(Stream.of(candidate.family()), settings).collect(Collectors.joining(", "));
    }
}

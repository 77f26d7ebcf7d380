package io.celltwin.ml.internal.search;

import io.celltwin.datagen.internal.design.Split;
import io.celltwin.ml.internal.family.Recipe;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Head;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.task.Task;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.Seeds;
import io.celltwin.support.internal.Workers;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Trains every recipe on every subset of every task's inputs, and scores the integer models on validation data. */
public final class Search {
    /** One fit. Its candidates are numbered from {@code firstNumber}. */
    private record Job(Task task, List<String> inputs, Recipe recipe, int firstNumber) {}

    /** Where a candidate's model comes from. */
    private record Source(Job job, int index) {}

    private final SearchSpec spec;
    private final long seed;
    private final Journal journal;
    private final Map<String, Source> sources = new ConcurrentHashMap<>();

    /** A fit is repeatable, so its models need not outlive a shortage of memory or an interruption. */
    private final Map<Integer, SoftReference<List<Model>>> fits = new ConcurrentHashMap<>();

    public Search(SearchSpec spec, long seed, Journal journal) {
        this.spec = spec;
        this.seed = seed;
        this.journal = journal;
    }

    public List<Candidate> run(List<? extends Task> tasks, Workers workers) {
        String rankBy = rankBy(tasks.get(0));
        List<List<List<String>>> subsets = workers.map("Ranking features", tasks, this::subsets);
        List<Job> jobs = new ArrayList<>();
        int number = 1;
        for (int t = 0; t < tasks.size(); t++) {
            for (List<String> inputs : subsets.get(t)) {
                for (Recipe recipe : spec.recipes()) {
                    jobs.add(new Job(tasks.get(t), inputs, recipe, number));
                    number += recipe.settings().size() * spec.precisions().size();
                }
            }
        }
        return workers.map("Training " + (number - 1) + " models", jobs, job -> candidates(job, rankBy)).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The name of the score that candidates are ranked by. Lower is better, which rules R2 out. */
    public String rankBy(Task task) {
        List<String> scores = task.baselines(Split.VALIDATION).values().iterator().next().keySet().stream()
                .filter(name -> !name.equals("r2"))
                .toList();
        return spec.rankBy().map(node -> node.choice(scores)).orElse(scores.get(0));
    }

    public Task task(Candidate candidate) {
        return source(candidate).job().task();
    }

    public Model model(Candidate candidate) {
        Source source = source(candidate);
        return models(source.job()).get(source.index());
    }

    /** A candidate's settings and inputs, trained on other data. */
    public Model retrain(Candidate candidate, Task other) {
        Source source = source(candidate);
        return train(source.job(), other).get(source.index());
    }

    private Source source(Candidate candidate) {
        return Objects.requireNonNull(sources.get(candidate.name()));
    }

    /** The inputs of each subset, in the task's own order, largest subset first. */
    private List<List<String>> subsets(Task task) {
        int fewest = Collections.min(spec.featureCounts());
        List<String> ranked = List.of(journal.remember(
                List.of(task.settings(), fewest),
                String[].class,
                () -> FeatureRanking.rank(task, fewest).toArray(String[]::new)));
        return spec.featureCounts().stream()
                .map(count -> Math.min(count, ranked.size()))
                .distinct()
                .sorted(Collections.reverseOrder())
                .map(count -> task.inputs().stream()
                        .filter(ranked.subList(0, count)::contains)
                        .toList())
                .toList();
    }

    private List<Candidate> candidates(Job job, String rankBy) {
        List<Candidate> candidates = List.of(journal.remember(job.firstNumber(), Candidate[].class, () -> {
            List<Model> models = models(job);
            Candidate[] scored = new Candidate[models.size()];
            for (int i = 0; i < scored.length; i++) {
                scored[i] = candidate(job, i, models.get(i), rankBy);
            }
            return scored;
        }));
        for (int i = 0; i < candidates.size(); i++) {
            sources.put(candidates.get(i).name(), new Source(job, i));
        }
        return candidates;
    }

    private Candidate candidate(Job job, int index, Model model, String rankBy) {
        int precisions = spec.precisions().size();
        Map<String, Object> settings = Ordered.merge(List.of(
                job.recipe().settings().get(index / precisions),
                Ordered.map("quantisation", Names.of(spec.precisions().get(index % precisions))),
                job.task().settings()));
        Map<String, Double> validation = job.task().score(model, Split.VALIDATION, Arithmetic.INTEGER);
        long operations = job.task().inputOperations(model);
        long bytes = 0;
        for (Head head : model.heads()) {
            operations += head.integer().operations();
            bytes += head.integer().bytes();
        }
        String name = Numbers.format("%s-%03d", model.family(), job.firstNumber() + index);
        double error = Objects.requireNonNull(validation.get(rankBy));
        return new Candidate(name, model.family(), settings, job.inputs(), validation, error, operations, bytes);
    }

    private List<Model> models(Job job) {
        SoftReference<List<Model>> kept = fits.get(job.firstNumber());
        List<Model> models = kept == null ? null : kept.get();
        if (models == null) {
            models = train(job, job.task());
            fits.put(job.firstNumber(), new SoftReference<>(models));
        }
        return models;
    }

    /** The seed follows from the recipe, not from its place in the grid, so a wider grid keeps its old models. */
    private List<Model> train(Job job, Task task) {
        long fitSeed = Seeds.derive(
                seed, job.recipe().settings().toString(), job.inputs().size());
        return task.train(job.inputs(), job.recipe(), spec.precisions(), fitSeed);
    }
}

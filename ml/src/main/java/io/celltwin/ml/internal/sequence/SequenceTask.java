package io.celltwin.ml.internal.sequence;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.Signal;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.ml.internal.task.Errors;
import io.celltwin.ml.internal.task.LabelledRows;
import io.celltwin.ml.internal.task.RowTask;
import io.celltwin.ml.internal.task.Task;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Names;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Estimating SOC, SOH, capacity or temperature from a sequence of samples. */
public final class SequenceTask implements Task {
    private final Cutter cutter;
    private final SequenceData data;
    private final RowTask rows;

    public SequenceTask(Cutter cutter, SequenceData data) {
        this.cutter = cutter;
        this.data = data;
        Map<Split, LabelledRows> bySplit =
                Map.of(Split.TRAIN, rows(Split.TRAIN), Split.VALIDATION, rows(Split.VALIDATION));
        Target target = cutter.target();
        rows = new RowTask(
                target,
                names -> cutter.input(),
                split -> Objects.requireNonNull(bySplit.get(split)),
                Estimator.countSize(target),
                Estimator.errorScale(target));
    }

    @Override
    public List<String> inputs() {
        return cutter.signals().stream().map(Signal::key).toList();
    }

    @Override
    public Examples examples(List<String> inputs) {
        return rows.examples(inputs);
    }

    @Override
    public List<Model> train(List<String> inputs, TrainingJob recipe, List<Precision> precisions, long seed) {
        if (cutter.target() == Target.TEMPERATURE && !inputs.contains(Signal.TEMPERATURE.key())) {
            throw new InputException(
                    "explore.feature_counts",
                    "a subset lacks the temperature that a forecast starts from",
                    "Keep more inputs.");
        }
        return rows.train(inputs, recipe, precisions, seed);
    }

    @Override
    public Map<String, Double> score(Model model, Split split, Arithmetic arithmetic) {
        return Scoring.scores(cutter.target(), data.windows(split), estimate(model, arithmetic));
    }

    @Override
    public Map<String, Map<String, Double>> baselines(Split split) {
        return Scoring.baselines(cutter.target(), data.windows(split), data.meanLabel());
    }

    @Override
    public long inputOperations(Model model) {
        return rows.inputOperations(model);
    }

    @Override
    public Map<String, Object> settings() {
        return Map.of();
    }

    @Override
    public Optional<Task> trainingOnValidationToo() {
        return rows.trainingOnValidationToo();
    }

    /** Adds how far the integer estimates lie from the float ones, and their score on each test cell. */
    @Override
    public Map<String, Double> testFigures(Model model, String score) {
        ToDoubleFunction<Window> trained = estimate(model, Arithmetic.FLOAT);
        ToDoubleFunction<Window> integer = estimate(model, Arithmetic.INTEGER);
        Map<String, Errors> errors = new LinkedHashMap<>();
        Function<String, Errors> column = name -> errors.computeIfAbsent(name, unused -> new Errors());
        for (Windows cell : data.test()) {
            for (Window window : cell.windows()) {
                double inFloat = trained.applyAsDouble(window);
                double inIntegers = integer.applyAsDouble(window);
                column.apply(Names.of(Arithmetic.FLOAT)).add(inFloat, window.label());
                column.apply(Names.of(Arithmetic.INTEGER)).add(inIntegers, window.label());
                column.apply("integer from float").add(inIntegers, inFloat);
                column.apply(cell.name()).add(inIntegers, window.label());
            }
        }
        Map<String, Double> figures = new LinkedHashMap<>();
        errors.forEach((name, each) -> figures.put(
                name, Objects.requireNonNull(each.scores(rows.errorScale()).get(score))));
        return figures;
    }

    /** A model's estimate for any of the task's windows, of whose signals it may use only some. */
    public ToDoubleFunction<Window> estimate(Model model, Arithmetic arithmetic) {
        Estimator estimator = new Estimator(model, arithmetic);
        int all = cutter.signals().size();
        int[] used = model.head().names().stream().mapToInt(inputs()::indexOf).toArray();
        int[] kept = IntStream.range(0, cutter.input().steps() * used.length)
                .map(i -> i / used.length * all + used[i % used.length])
                .toArray();
        return window ->
                estimator.value(Arrays.stream(kept).map(i -> window.counts()[i]).toArray());
    }

    private LabelledRows rows(Split split) {
        Target target = cutter.target();
        List<String> names = inputs();
        List<Window> windows = data.windows(split);
        return new LabelledRows(
                names,
                windows.stream()
                        .map(window -> Estimator.row(target, names, window.counts()))
                        .toArray(int[][]::new),
                windows.stream()
                        .mapToDouble(window -> window.label()
                                - Estimator.base(target, names, window.counts()) * Estimator.countSize(target))
                        .toArray());
    }
}

package io.celltwin.ml.internal.task;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.ml.internal.neural.Examples;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Predicting each row's label from that row alone.
 *
 * @param input the model's input, given the names that it uses
 * @param countSize the size of one count of the integer model's output, in the label's unit
 * @param errorScale multiplies errors for reporting: 100 turns fractions into points
 */
public record RowTask(
        Target target,
        Function<List<String>, Input> input,
        Function<Split, LabelledRows> rows,
        double countSize,
        double errorScale)
        implements Task {
    @Override
    public List<String> inputs() {
        return rows.apply(Split.TRAIN).names();
    }

    @Override
    public Examples examples(List<String> inputs) {
        return rows.apply(Split.TRAIN).select(inputs).examples(false);
    }

    @Override
    public List<Model> train(List<String> inputs, TrainingJob recipe, List<Precision> precisions, long seed) {
        LabelledRows validation = rows.apply(Split.VALIDATION).select(inputs);
        return rows.apply(Split.TRAIN).select(inputs).train(recipe, precisions, countSize, validation, seed).stream()
                .map(head -> Model.of(recipe.family(), target, input.apply(inputs), head))
                .toList();
    }

    @Override
    public Map<String, Double> score(Model model, Split split, Arithmetic arithmetic) {
        return score(
                rows.apply(split).select(model.head().names()),
                row -> model.head().value(row, arithmetic));
    }

    @Override
    public Map<String, Map<String, Double>> baselines(Split split) {
        double mean = rows.apply(Split.TRAIN).meanLabel();
        return Map.of("constant", score(rows.apply(split), row -> mean));
    }

    /** One for each value that has to be scaled. */
    @Override
    public long inputOperations(Model model) {
        long steps = rows.apply(Split.TRAIN).values()[0].length / inputs().size();
        return steps * model.head().inputs().size();
    }

    @Override
    public Map<String, Object> settings() {
        return Map.of();
    }

    @Override
    public Optional<Task> trainingOnValidationToo() {
        LabelledRows all = rows.apply(Split.TRAIN).followedBy(rows.apply(Split.VALIDATION));
        return Optional.of(new RowTask(
                target, input, split -> split == Split.TRAIN ? all : rows.apply(split), countSize, errorScale));
    }

    private Map<String, Double> score(LabelledRows scored, ToDoubleFunction<int[]> estimator) {
        Errors errors = new Errors();
        for (int r = 0; r < scored.labels().length; r++) {
            errors.add(estimator.applyAsDouble(scored.values()[r]), scored.labels()[r]);
        }
        return errors.scores(errorScale);
    }
}

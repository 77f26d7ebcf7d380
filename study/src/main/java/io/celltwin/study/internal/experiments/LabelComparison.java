package io.celltwin.study.internal.experiments;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.family.Perceptrons;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.score.Metric;
import io.celltwin.ml.internal.score.Scores;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.Search;
import io.celltwin.ml.internal.target.DeltaSohTarget;
import io.celltwin.ml.internal.target.Task;
import io.celltwin.support.internal.Yaml;
import java.util.List;

/**
 * A label taken from the filter holds the filter's error as well as the fade. This shows what that costs: the same
 * runs and settings with the twin's true resistance SOH as the label, and then with the product's defaults too.
 */
public record LabelComparison(Splits trueLabels, int seed) {
    private static final List<Metric> SHOWN = List.of(DeltaSohTarget.DRIFT, Metric.R2, DeltaSohTarget.MAE_PERCENT);

    private static final TrainingJob NETWORK = new Perceptrons()
            .grid(Yaml.parse("{hidden: [[32, 32]]}", "defaults"))
            .get(0);

    public Comparison compare(Search search, Candidate best) {
        Task task = search.task(best);
        Task truth = task.on(trueLabels);
        Task defaults = new Task(DeltaSohTarget.DEFAULT, task.extractor(), DeltaSohTarget.EXTENDED_INPUTS, trueLabels)
                .tuned(seed);
        Model standard = defaults.train(defaults.inputs(), NETWORK, List.of(Precision.INT16X16), seed)
                .get(0);
        return new Comparison(
                "labels",
                best.name() + " on the filter's SOH and on the true SOH, each scored against its own label",
                "",
                List.of(
                        row("filter_label_constant", task.baselines(Split.TEST).getOrDefault("constant", Scores.NONE)),
                        row("filter_label", task, search.model(best)),
                        row("true_label_constant", truth.baselines(Split.TEST).getOrDefault("constant", Scores.NONE)),
                        row("true_label", truth, search.retrain(best, truth)),
                        row("true_label_defaults", defaults, standard)));
    }

    private static Comparison.Row row(String name, Task scorer, Model model) {
        return row(name, scorer.score(model, Split.TEST, Arithmetic.INTEGER));
    }

    private static Comparison.Row row(String name, Scores scores) {
        return new Comparison.Row(
                name, new Scores(SHOWN, SHOWN.stream().map(scores::get).toList()).byKey());
    }
}

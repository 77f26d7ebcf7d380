package io.celltwin.study.internal;

import io.celltwin.datagen.internal.SohLabel;
import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.family.Perceptrons;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.Search;
import io.celltwin.ml.internal.task.DeltaSohSpec;
import io.celltwin.ml.internal.task.DeltaSohTask;
import io.celltwin.support.internal.Yaml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A label taken from the filter holds the filter's error as well as the fade. This shows what that costs: the same
 * runs and settings with the twin's true resistance SOH as the label, and then with the product's defaults too.
 */
record LabelComparison(Simulated dataset, DeltaSohTask task, int seed) {
    private static final List<String> SCORES = List.of("mae_percent", "r2", DeltaSohTask.DRIFT);

    private static final TrainingJob NETWORK = new Perceptrons()
            .grid(Yaml.parse("{hidden: [[32, 32]]}", "defaults"))
            .get(0);

    Comparison compare(Search search, Candidate best) {
        DeltaSohTask truth = task.on(dataset.lives(SohLabel.RESISTANCE));
        DeltaSohTask defaults = DeltaSohTask.of(DeltaSohSpec.DEFAULT, dataset.input(), truth.lives(), Double.NaN, seed);
        Model standard = defaults.train(defaults.inputs(), NETWORK, List.of(Precision.INT16X16), seed)
                .get(0);
        return new Comparison(
                "labels",
                best.name() + " on the filter's SOH and on the true SOH, each scored against its own label",
                "",
                List.of(
                        row("filter_label_constant", task.baselines(Split.TEST).getOrDefault("constant", Map.of())),
                        row("filter_label", task, search.model(best)),
                        row("true_label_constant", truth.baselines(Split.TEST).getOrDefault("constant", Map.of())),
                        row("true_label", truth, search.retrain(best, truth)),
                        row("true_label_defaults", defaults, standard)));
    }

    private static Comparison.Row row(String name, DeltaSohTask scorer, Model model) {
        return row(name, scorer.score(model, Split.TEST, Arithmetic.INTEGER));
    }

    private static Comparison.Row row(String name, Map<String, Double> scores) {
        Map<String, Double> shown = new LinkedHashMap<>(scores);
        shown.keySet().retainAll(SCORES);
        return new Comparison.Row(name, shown);
    }
}

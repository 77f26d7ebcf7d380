package io.celltwin.study.internal.data;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.dataset.Dataset;
import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.target.DirectTarget;
import io.celltwin.ml.internal.target.Labelling;
import io.celltwin.ml.internal.target.SequenceSpec;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import java.util.List;
import java.util.Optional;

/**
 * The data of a study whose target is read from a sequence of samples: simulated runs, measured cells or both. Measured
 * test cells are preferred to simulated ones, whatever the model learnt from.
 */
record SequenceData(StudyInputs study, SequenceSpec spec, MeasuredCells measured) {
    private static final double VALIDATION_SHARE = 0.2;
    private static final int CELLS_NAMED = 3;

    TrainingData load() {
        Node task = study.root().get("task");
        Node split = study.root().section("split");
        DataSource source = DataSource.read(task, measured);
        double measuredShare = DataSource.measuredShare(task);
        double validationShare = split.number("validation", Range.of(0.01, 0.9), VALIDATION_SHARE);
        if (source == DataSource.SYNTHETIC && study.root().find("design").isEmpty()) {
            throw task.error(
                    "there is no 'design' of runs to simulate",
                    "Add one, or learn from measured cells with 'source: measured'.");
        } else if (source == DataSource.MEASURED) {
            split.allow("validation");
            if (measured.cells(Split.TEST).isEmpty()) {
                throw study.root().get("measured").error("there is no cell to test on", "Name one under 'test'.");
            }
        }
        Optional<Dataset> dataset = source == DataSource.MEASURED
                ? Optional.empty()
                : Optional.of(study.datasets().apply(List.of(study.root())).get(0));
        Splits simulated = dataset.map(each -> new SimulatedSequences(each.spec(), spec).cut(study.workers()))
                .orElse(new Splits(List.of(), List.of(), List.of()));
        List<Series> test = measured.cells(Split.TEST).isEmpty() ? simulated.test() : label(Split.TEST);
        Splits data = new Splits(simulated.train(), simulated.validation(), test);
        if (source != DataSource.SYNTHETIC) {
            Splits real = measured.has(Split.VALIDATION)
                    ? new Splits(label(Split.TRAIN), label(Split.VALIDATION), test)
                    : Splits.holdingOut(label(Split.TRAIN), validationShare, study.seed(), test);
            data = source == DataSource.MEASURED
                    ? real
                    : new Splits(simulated.train(), real.validation(), test)
                            .mixedWithExamples(real.train(), measuredShare);
        }
        return new TrainingData(spec.on(data), account(data, source, dataset.map(Dataset::spec)), dataset);
    }

    private List<Series> label(Split split) {
        return measured.cells(split).stream().map(spec::label).toList();
    }

    private TrainingData.Account account(Splits data, DataSource source, Optional<DatasetSpec> dataset) {
        List<String> trainingCells = measured.cellNames(Split.TRAIN, Split.VALIDATION);
        List<String> testCells = measured.cellNames(Split.TEST);
        ObjectNode provenance = Json.object().put("source", Names.of(source));
        provenance.set(
                Labelling.Scoring.KEY,
                Json.tree(new Labelling.Scoring(spec.target().labelling(), DirectTarget.meanTruth(data.train()))));
        if (source != DataSource.SYNTHETIC) {
            provenance.set("measured", Json.tree(trainingCells));
        }
        dataset.ifPresent(each -> provenance.set("dataset", each.recipe()));
        int learnt = Splits.size(data.train()) + Splits.size(data.validation());
        return new TrainingData.Account(
                Fingerprints.of(dataset.map(DatasetSpec::fingerprint).orElse(""), measured.fingerprint()),
                provenance,
                Numbers.count(learnt, "window") + " of "
                        + source.describe(
                                dataset.map(each -> Numbers.count(each.runs(), "simulated run"))
                                        .orElse(""),
                                describe(trainingCells)),
                testCells.isEmpty()
                        ? TrainingData.SIMULATED_TEST
                        : "the measured test data (" + describe(testCells) + ")",
                learnt + Splits.size(data.test()));
    }

    private static String describe(List<String> cells) {
        return cells.size() > CELLS_NAMED ? cells.size() + " measured cells or files" : String.join(", ", cells);
    }
}

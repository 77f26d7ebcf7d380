package io.celltwin.study.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.dataset.Dataset;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.ml.internal.task.Lives;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The kinds of problem, and how a study says which one it poses. */
record Problems(StudyFile study, Pipeline pipeline, Workers workers) {
    /** The keys of {@code explore} that belong to this kind of problem rather than to the search. */
    List<String> exploreKeys() {
        return !isTable() && target() == Target.DELTA_SOH ? DeltaSohPlan.EXPLORE_KEYS : List.of();
    }

    Problem pose() {
        if (isTable()) {
            return TableProblem.of(study, workers.progress());
        }
        MeasuredCells measured = new MeasuredCells(study, workers.progress());
        return target() == Target.DELTA_SOH
                ? deltaSoh(measured)
                : new SequenceProblem(study, target(), measured, this::generated, workers);
    }

    private Problem deltaSoh(MeasuredCells measured) {
        DeltaSohPlan plan = DeltaSohPlan.read(study.root(), measured);
        List<DatasetSpec> specs =
                plan.samplings().stream().map(pipeline::datasetSpec).toList();
        String main = pipeline.writeDataset(null).fingerprint();
        List<Simulated> datasets = new ArrayList<>();
        for (DatasetSpec spec : specs) {
            Path folder = pipeline.results().dataset();
            if (!spec.fingerprint().equals(main)) {
                folder = pipeline.writeOtherDataset(spec);
            }
            datasets.add(Simulated.of(Dataset.open(folder), study));
        }
        if (plan.source() == DataSource.SYNTHETIC) {
            requireFade(datasets.get(0));
        }
        return new DeltaSohProblem(plan, datasets, measured, study.seed(), workers);
    }

    /** A model of a label that never moves would score perfectly, and mean nothing. */
    private void requireFade(Simulated dataset) {
        if (Arrays.stream(Lives.losses(dataset.lives().train())).allMatch(loss -> loss == 0)) {
            throw new InputException(
                    study.root().section("cell").place(),
                    "the SOH never falls in the training runs, so there is nothing to learn",
                    dataset.spec().cell().aging() == null
                            ? "The cell needs an aging law. " + Cell.AGING_REMEDY
                            : "Give runs that its aging law acts on, or another 'task.label'.");
        }
    }

    private DatasetSpec generated() {
        pipeline.writeDataset(null);
        return pipeline.datasetSpec();
    }

    private boolean isTable() {
        return study.root().find("table").isPresent();
    }

    private Target target() {
        List<String> keys = Stream.concat(Stream.of(Target.DELTA_SOH), Target.OF_SEQUENCES.stream())
                .map(Target::key)
                .toList();
        return study.root()
                .section("task")
                .find("target")
                .map(node -> Names.parse(Target.class, node.choice(keys), node.place()))
                .orElse(Target.DELTA_SOH);
    }
}

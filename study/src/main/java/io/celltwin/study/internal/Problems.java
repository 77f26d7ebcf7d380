package io.celltwin.study.internal;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.dataset.Dataset;
import io.celltwin.datagen.internal.dataset.Generator;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The kinds of problem, and how a study says which one it poses. */
record Problems(Study study, Pipeline pipeline, Workers workers) {
    /** The keys of {@code explore} that belong to this kind of problem rather than to the search. */
    List<String> exploreKeys() {
        return !isTable() && target() == Target.DELTA_SOH ? DeltaSohPlan.EXPLORE_KEYS : List.of();
    }

    Problem pose() {
        if (isTable()) {
            return TableProblem.of(study);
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
        String main = pipeline.generate(null).fingerprint();
        List<Simulated> datasets = new ArrayList<>();
        for (DatasetSpec spec : specs) {
            Path folder = pipeline.results().dataset();
            if (!spec.fingerprint().equals(main)) {
                folder = pipeline.results().otherDataset(spec);
                Generator.generate(spec, folder, new Generator.Options(true, null), workers);
            }
            datasets.add(Simulated.of(Dataset.open(folder), study));
        }
        return new DeltaSohProblem(plan, datasets, measured, study.seed(), workers);
    }

    private DatasetSpec generated() {
        pipeline.generate(null);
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

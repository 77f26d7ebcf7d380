package io.celltwin.study.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.cell.internal.FitRecord;
import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.apply.CellScore;
import io.celltwin.ml.internal.model.Fade;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.search.Candidate;
import io.celltwin.ml.internal.search.Comparison;
import io.celltwin.ml.internal.search.Search;
import io.celltwin.ml.internal.task.DeltaSohTask;
import io.celltwin.ml.internal.task.Intervals;
import io.celltwin.ml.internal.task.Life;
import io.celltwin.ml.internal.task.Lives;
import io.celltwin.ml.internal.task.MeasuredLife;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Following SOH through a life, learnt from simulated runs, from measured cells or from both.
 *
 * @param datasets one for each sampling period and window length that the search tries
 */
public record DeltaSohProblem(
        DeltaSohPlan plan, List<Simulated> datasets, MeasuredCells measured, int seed, Workers workers)
        implements Problem {
    @Override
    public String fingerprint() {
        return Fingerprints.of(
                datasets.stream().map(each -> each.spec().fingerprint()).toList(), measured.fingerprint());
    }

    @Override
    public JsonNode provenance(Model model) {
        return dataset(model).spec().recipe();
    }

    @Override
    public List<DeltaSohTask> tasks() {
        return workers.map(
                "Preparing the task",
                datasets,
                dataset -> DeltaSohTask.of(
                        plan.task(),
                        dataset.input(),
                        lives(dataset, plan.source()),
                        meanFadePerS(dataset) * dataset.input().windowS(),
                        seed));
    }

    @Override
    public List<Comparison> compare(Search search, Candidate best) {
        DeltaSohTask task = (DeltaSohTask) search.task(best);
        Simulated dataset = dataset(search.model(best));
        List<Comparison> comparisons = new ArrayList<>();
        if (measured.has(Split.TRAIN) && !measured.cells(Split.TEST).isEmpty()) {
            comparisons.add(compareSources(search, best, task, dataset));
        }
        if (plan.compareLabels()) {
            comparisons.add(new LabelComparison(dataset, task, seed).compare(search, best));
        }
        if (plan.enrichRuns() > 0) {
            comparisons.add(new Enrichment(dataset, task, seed, workers).compare(search, best, plan.enrichRuns()));
        }
        return comparisons;
    }

    @Override
    public String describe(Model chosen) {
        Simulated dataset = dataset(chosen);
        String synthetic = Numbers.format(
                "%,d windows of %,d simulated runs",
                dataset.windows(), dataset.spec().runs());
        String real = measured.cells(Split.TRAIN).stream().map(CellLog::name).collect(Collectors.joining(", "));
        return switch (plan.source()) {
            case SYNTHETIC -> synthetic;
            case MEASURED -> real;
            case BOTH -> synthetic + ", and on " + real;
        };
    }

    @Override
    public List<String> remarks(Model chosen) {
        return Stream.concat(
                        blendRemark(chosen).stream(),
                        heldOut(chosen).stream()
                                .map(cell -> "Measured cell "
                                        + CellScore.of(chosen, cell).describe() + "."))
                .toList();
    }

    public static Optional<String> blendRemark(Model model) {
        return Optional.ofNullable(model.blend())
                .filter(blend -> blend.gain() == 0)
                .map(blend ->
                        "The blend is off: no direct reading improved on the running total in validation. The model"
                                + " cannot notice a cell that ages unlike its twin.");
    }

    @Override
    public String testData() {
        return "the simulated test runs";
    }

    @Override
    public void summarise(Model chosen, ObjectNode summary) {
        Simulated dataset = dataset(chosen);
        summary.put("runs", dataset.spec().runs());
        summary.put("windows", dataset.windows());
        Fade.Interval interval = chosen.interval();
        if (interval != null) {
            summary.putObject("interval")
                    .put("nominal_coverage", interval.coverage())
                    .put(
                            "test_coverage",
                            Intervals.coverage(chosen, interval, dataset.lives().test()));
        }
        if (measured.has(Split.TEST)) {
            summary.set(
                    "cells",
                    Json.tree(heldOut(chosen).stream()
                            .map(cell -> CellScore.of(chosen, cell))
                            .toList()));
        }
    }

    /** The dataset at a model's sampling period and window length. */
    public Simulated dataset(Model model) {
        return datasets.stream()
                .filter(each -> each.input().equals(model.input()))
                .findFirst()
                .orElseThrow();
    }

    /** What a model learnt from, was chosen on and is tested on. */
    public Lives lives(Model model) {
        return lives(dataset(model), plan.source());
    }

    /** The measured test cells, in a model's windows. */
    public List<MeasuredLife> heldOut(Model model) {
        return measured.cells(Split.TEST).stream()
                .map(cell -> MeasuredLife.of(
                        cell, dataset(model).input(), plan.task().features()))
                .toList();
    }

    /** Measured data alone is validated on measured cells: on those that the study sets aside, or else on its own. */
    private Lives lives(Simulated dataset, DataSource source) {
        Lives synthetic = dataset.lives();
        if (source == DataSource.SYNTHETIC) {
            return synthetic;
        }
        List<Life> train = measuredLives(dataset, Split.TRAIN);
        List<Life> validation = measured.has(Split.VALIDATION) ? measuredLives(dataset, Split.VALIDATION) : train;
        return source == DataSource.MEASURED
                ? new Lives(train, validation, synthetic.test())
                : synthetic.mixedWith(train, plan.measuredShare());
    }

    private List<Life> measuredLives(Simulated dataset, Split split) {
        return measured.cells(split).stream()
                .map(cell -> MeasuredLife.of(cell, dataset.input(), plan.task().features())
                        .labelled(dataset.spec().cell().capacityAh()))
                .toList();
    }

    /** Of the life that the twin was fitted to, or else of the measured training cells; NaN without either. */
    private double meanFadePerS(Simulated dataset) {
        return Objects.requireNonNullElse(dataset.spec().cell().fit(), FitRecord.NONE)
                .meanFadePerS()
                .orElseGet(() -> measured.cells(Split.TRAIN).stream()
                        .mapToDouble(MeasuredLife::meanFadePerS)
                        .average()
                        .orElse(Double.NaN));
    }

    private Comparison compareSources(Search search, Candidate best, DeltaSohTask task, Simulated dataset) {
        List<DataSource> sources = List.of(DataSource.values());
        List<Model> models = workers.map(
                "Comparing data sources",
                sources,
                source -> source == plan.source()
                        ? search.model(best)
                        : search.retrain(best, task.on(lives(dataset, source))));
        List<MeasuredLife> cells = heldOut(models.get(0));
        Map<String, Map<String, Double>> table = new LinkedHashMap<>();
        for (MeasuredLife cell : cells) {
            for (int s = 0; s < sources.size(); s++) {
                table.computeIfAbsent(Names.of(sources.get(s)), row -> new LinkedHashMap<>())
                        .put(cell.name(), CellScore.of(models.get(s), cell).maePoints());
            }
            CellScore.of(models.get(0), cell)
                    .baselines()
                    .forEach((baseline, error) -> table.computeIfAbsent(baseline, row -> new LinkedHashMap<>())
                            .put(cell.name(), error));
        }
        return new Comparison(
                "sources",
                "SOH error on held-out real cells, by what " + best.name() + " learnt from",
                "points",
                table.entrySet().stream()
                        .map(row -> new Comparison.Row(row.getKey(), row.getValue()))
                        .toList());
    }
}

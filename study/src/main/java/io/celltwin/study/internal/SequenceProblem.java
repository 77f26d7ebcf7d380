package io.celltwin.study.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.cell.internal.Cell;
import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.apply.SequenceScore;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Signal;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.ml.internal.sequence.Cutter;
import io.celltwin.ml.internal.sequence.SequenceData;
import io.celltwin.ml.internal.sequence.SequenceSpec;
import io.celltwin.ml.internal.sequence.SequenceTask;
import io.celltwin.ml.internal.sequence.Windows;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.CellLog;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Estimating SOC, SOH, capacity or temperature from a window of samples, learnt from simulated runs, from measured cells
 * or from both. Measured test cells are preferred to simulated ones whatever the model learnt from.
 */
public final class SequenceProblem implements Problem {
    private static final double VALIDATION_SHARE = 0.2;

    private final StudyFile study;
    private final Cutter cutter;
    private final DataSource source;
    private final double measuredShare;
    private final double validationShare;
    private final MeasuredCells measured;
    private final Optional<DatasetSpec> dataset;
    private final Workers workers;
    private @Nullable SequenceData data;

    /** Reads the study's keys before it asks for the dataset, which it only does if it learns from one. */
    SequenceProblem(
            StudyFile study, Target target, MeasuredCells measured, Supplier<DatasetSpec> simulate, Workers workers) {
        Node task = study.root().get("task");
        Node split = study.root().section("split");
        this.study = study;
        this.measured = measured;
        this.workers = workers;
        cutter = SequenceSpec.read(task, target, List.of("source", "measured_share"));
        source = DataSource.read(task, measured);
        measuredShare = DataSource.measuredShare(task);
        validationShare = split.number("validation", Range.of(0.01, 0.9), VALIDATION_SHARE);
        if (source == DataSource.SYNTHETIC && study.root().find("design").isEmpty()) {
            throw task.error(
                    "there is no 'design' of runs to simulate",
                    "Add one, or learn from measured cells with 'source: measured'.");
        }
        if (source == DataSource.MEASURED) {
            split.allow("validation");
            if (measured.cells(Split.TEST).isEmpty()) {
                throw study.root().get("measured").error("there is no cell to test on", "Name one under 'test'.");
            }
        }
        dataset = source == DataSource.MEASURED ? Optional.empty() : Optional.of(simulate.get());
    }

    @Override
    public String fingerprint() {
        return Fingerprints.of(dataset.map(DatasetSpec::fingerprint).orElse(""), measured.fingerprint());
    }

    @Override
    public JsonNode provenance(Model model) {
        ObjectNode json = Json.object().put("source", Names.of(source));
        json.set(SequenceScore.ORIGIN_KEY, Json.tree(new SequenceScore.Terms(cutter.labelling(), data().meanLabel())));
        if (source != DataSource.SYNTHETIC) {
            json.set("measured", Json.tree(trainingCells()));
        }
        dataset.ifPresent(spec -> json.set("dataset", spec.recipe()));
        return json;
    }

    @Override
    public List<SequenceTask> tasks() {
        return List.of(task());
    }

    public SequenceTask task() {
        return new SequenceTask(cutter, data());
    }

    @Override
    public String describe(Model chosen) {
        String runs =
                dataset.map(spec -> Numbers.count(spec.runs(), "simulated run")).orElse("");
        List<String> cells = source == DataSource.SYNTHETIC ? List.of() : trainingCells();
        String real = cells.size() == 1 ? cells.get(0) : cells.size() + " measured cells or files";
        String from = switch (source) {
            case SYNTHETIC -> runs;
            case MEASURED -> real;
            case BOTH -> runs + " and " + real;
        };
        return Numbers.count(learntWindows(), "window") + " of " + from;
    }

    @Override
    public String testData() {
        List<CellLog> cells = measured.cells(Split.TEST);
        return cells.isEmpty()
                ? "the simulated test runs"
                : "the measured test data ("
                        + (cells.size() > 3
                                ? cells.size() + " cells or files"
                                : cells.stream().map(CellLog::name).collect(Collectors.joining(", ")))
                        + ")";
    }

    @Override
    public void summarise(Model chosen, ObjectNode summary) {
        summary.put("runs", dataset.map(DatasetSpec::runs).orElse(0));
        summary.put("windows", learntWindows() + data().windows(Split.TEST).size());
        summary.put("unit", cutter.target().errorUnit());
    }

    /** The labelled windows, cut when first asked for. */
    public synchronized SequenceData data() {
        if (data == null) {
            data = dataset.isEmpty() ? measuredData(cut(Split.TEST)) : withSimulated(dataset.get());
        }
        return data;
    }

    /** What the test windows read, or room temperature if that is not among their inputs. */
    public DoubleSummaryStatistics testTemperaturesDegC() {
        int channel = cutter.signals().indexOf(Signal.TEMPERATURE);
        DoubleStream met = channel < 0
                ? DoubleStream.of(Cell.ROOM_DEGC)
                : data().windows(Split.TEST).stream()
                        .mapToDouble(window -> window.counts()[channel] * Signal.TEMPERATURE.countSize());
        return met.summaryStatistics();
    }

    private SequenceData withSimulated(DatasetSpec spec) {
        SequenceData simulated = new SimulatedSequences(spec, cutter).cut(workers);
        List<Windows> test = measured.cells(Split.TEST).isEmpty() ? simulated.test() : cut(Split.TEST);
        return source == DataSource.SYNTHETIC
                ? new SequenceData(simulated.train(), simulated.validation(), test)
                : measuredData(test).mixedWith(simulated.train(), measuredShare);
    }

    private SequenceData measuredData(List<Windows> test) {
        return measured.has(Split.VALIDATION)
                ? new SequenceData(cut(Split.TRAIN), cut(Split.VALIDATION), test)
                : SequenceData.holdingOut(cut(Split.TRAIN), validationShare, study.seed(), test);
    }

    private List<Windows> cut(Split split) {
        return measured.cells(split).stream().map(cutter::cutLabelled).toList();
    }

    private List<String> trainingCells() {
        return Stream.of(Split.TRAIN, Split.VALIDATION)
                .flatMap(split -> measured.cells(split).stream())
                .map(CellLog::name)
                .toList();
    }

    private int learntWindows() {
        return data().windows(Split.TRAIN).size()
                + data().windows(Split.VALIDATION).size();
    }
}

package io.celltwin.study.internal;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.RunPlan;
import io.celltwin.datagen.internal.StateVariable;
import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.ml.internal.sequence.Cutter;
import io.celltwin.ml.internal.sequence.SequenceData;
import io.celltwin.ml.internal.sequence.Windows;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.Trace;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A dataset's runs as windows of what their sensors read. The dataset keeps no samples, so the runs are simulated again. */
record SimulatedSequences(DatasetSpec spec, Cutter cutter) {
    /** A value is held as a count, as a scaled count for each thread, and as a float in training. */
    private static final int BYTES_PER_VALUE = 32;

    SequenceData cut(Workers workers) {
        AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE);
        List<RunPlan> plans =
                IntStream.range(0, spec.runs()).mapToObj(spec::plan).toList();
        List<Windows> runs = workers.map("Cutting runs into windows", plans, plan -> cut(plan, room));
        return new SequenceData(of(Split.TRAIN, runs), of(Split.VALIDATION, runs), of(Split.TEST, runs));
    }

    private List<Windows> of(Split split, List<Windows> runs) {
        List<Windows> own = IntStream.range(0, runs.size())
                .filter(run ->
                        spec.split(run) == split && !runs.get(run).windows().isEmpty())
                .mapToObj(runs::get)
                .toList();
        if (own.isEmpty()) {
            throw new InputException(
                    "design",
                    "no " + Names.of(split) + " run gives a window of "
                            + cutter.input().steps() + " samples",
                    "Give at least three runs, each split a share, longer runs, and only inputs that a twin has.");
        }
        return own;
    }

    private Windows cut(RunPlan plan, AtomicLong room) {
        DoubleStream.Builder currentA = DoubleStream.builder();
        DoubleStream.Builder voltageV = DoubleStream.builder();
        DoubleStream.Builder temperatureDegC = DoubleStream.builder();
        DoubleStream.Builder truth = DoubleStream.builder();
        CountScale counts = spec.counts();
        double newCapacityAh = spec.cell().capacityAh() * plan.capacityFactor();
        DoubleBinaryOperator label = switch (cutter.target()) {
            case CAPACITY -> (soc, soh) -> soh * newCapacityAh;
            case SOC -> (soc, soh) -> cutter.labelling().socOf(soc, soh * newCapacityAh);
            default -> (soc, soh) -> soh;
        };
        spec.stream(plan, Long.MAX_VALUE, window -> {}, block -> {
            reserve(room, block.size());
            double[] soc = block.state(StateVariable.SOC);
            double[] soh = block.state(StateVariable.CAPACITY_SOH);
            for (int i = 0; i < block.size(); i++) {
                currentA.add(block.readings().current()[i] * counts.currentA());
                voltageV.add(block.readings().voltage()[i] * counts.voltageV());
                temperatureDegC.add(block.readings().temperature()[i] * counts.temperatureK());
                truth.add(label.applyAsDouble(soc[i], soh[i]));
            }
        });
        double[] labels = truth.build().toArray();
        double[] timeS = IntStream.range(0, labels.length)
                .mapToDouble(i -> i * spec.periodS())
                .toArray();
        Trace trace = Trace.of(
                "run " + plan.index(),
                timeS,
                currentA.build().toArray(),
                voltageV.build().toArray(),
                temperatureDegC.build().toArray());
        return labels.length == 0
                ? new Windows(trace.name(), List.of())
                : cutter.cut(trace, labels).labelled();
    }

    /** Overlapping windows repeat their samples, so a long design can outgrow any memory. */
    private void reserve(AtomicLong room, int samples) {
        Input.Sequence input = cutter.input();
        double windows = cutter.target() == Target.CAPACITY
                ? 0
                : samples * (input.periodS() > 0 ? spec.periodS() / input.periodS() : 1) / input.stride();
        if (room.addAndGet(-(long)
                        Math.ceil(windows * input.steps() * cutter.signals().size()))
                < 0) {
            throw new InputException(
                    "task.stride",
                    "the windows of all the runs do not fit in memory",
                    "Raise it, or simulate fewer or shorter runs.");
        }
    }
}

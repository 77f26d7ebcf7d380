package io.celltwin.study.internal.data;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.RunPlan;
import io.celltwin.datagen.internal.StateVariable;
import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.SampleSequence;
import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.target.SequenceSpec;
import io.celltwin.ml.internal.target.SequenceTarget;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Names;
import io.celltwin.support.internal.Workers;
import io.celltwin.traces.internal.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A dataset's runs as windows of what their sensors read. The dataset keeps no samples, so the runs are simulated again. */
public record SimulatedSequences(DatasetSpec spec, SequenceSpec task) {
    /** A value is held as a count, as a scaled count for each thread, and as a float in training. */
    private static final int BYTES_PER_VALUE = 32;

    Splits cut(Workers workers) {
        AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE);
        List<RunPlan> plans =
                IntStream.range(0, spec.runs()).mapToObj(spec::plan).toList();
        List<Series> runs = workers.map("Cutting runs into windows", plans, plan -> cut(plan, room));
        return Splits.of(split -> of(split, runs));
    }

    private List<Series> of(Split split, List<Series> runs) {
        List<Series> own = IntStream.range(0, runs.size())
                .filter(run -> spec.split(run) == split && runs.get(run).size() > 0)
                .mapToObj(runs::get)
                .toList();
        if (own.isEmpty()) {
            throw new InputException(
                    "design",
                    "no " + Names.of(split) + " run gives a window of "
                            + task.extractor().steps() + " samples",
                    "Give at least three runs, each split a share, longer runs, and only inputs that a twin has.");
        }
        return own;
    }

    private Series cut(RunPlan plan, AtomicLong room) {
        DoubleStream.Builder currentA = DoubleStream.builder();
        DoubleStream.Builder voltageV = DoubleStream.builder();
        DoubleStream.Builder temperatureDegC = DoubleStream.builder();
        DoubleStream.Builder soc = DoubleStream.builder();
        DoubleStream.Builder soh = DoubleStream.builder();
        CountScale counts = spec.counts();

        spec.stream(plan, Long.MAX_VALUE, window -> {}, block -> {
            reserve(room, block.size());

            Arrays.stream(block.state(StateVariable.SOC), 0, block.size()).forEach(soc);
            Arrays.stream(block.state(StateVariable.CAPACITY_SOH), 0, block.size())
                    .forEach(soh);
            for (int i = 0; i < block.size(); i++) {
                currentA.add(block.readings().current()[i] * counts.currentA());
                voltageV.add(block.readings().voltage()[i] * counts.voltageV());
                temperatureDegC.add(block.readings().temperature()[i] * counts.temperatureK());
            }
        });
        double[] trueSoc = soc.build().toArray();
        double[] timeS = IntStream.range(0, trueSoc.length)
                .mapToDouble(i -> i * spec.periodS())
                .toArray();
        Trace trace = Trace.of(
                "run " + plan.index(),
                timeS,
                currentA.build().toArray(),
                voltageV.build().toArray(),
                temperatureDegC.build().toArray());
        return task.label(new SequenceTarget.TwinRun(
                trace, trueSoc, soh.build().toArray(), spec.cell().capacityAh() * plan.capacityFactor()));
    }

    /** Overlapping windows repeat their samples, so a long design can outgrow any memory. */
    private void reserve(AtomicLong room, int samples) {
        SampleSequence input = task.extractor();
        double windows = input.perDischarge()
                ? 0
                : samples * (input.periodS() > 0 ? spec.periodS() / input.periodS() : 1) / input.stride();
        if (room.addAndGet(-(long)
                        Math.ceil(windows * input.steps() * task.features().size()))
                < 0) {
            throw new InputException(
                    "task.stride",
                    "the windows of all the runs do not fit in memory",
                    "Raise it, or simulate fewer or shorter runs.");
        }
    }
}

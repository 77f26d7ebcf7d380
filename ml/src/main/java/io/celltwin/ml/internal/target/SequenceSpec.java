package io.celltwin.ml.internal.target;

import io.celltwin.features.internal.SampleSequence;
import io.celltwin.features.internal.Signal;
import io.celltwin.ml.internal.data.Example;
import io.celltwin.ml.internal.data.Series;
import io.celltwin.ml.internal.data.Splits;
import io.celltwin.ml.internal.family.SearchAxes;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import io.celltwin.traces.internal.CellLog;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A study's {@code task} section, for a target that is read from a sequence of samples. */
public record SequenceSpec(SequenceTarget target, SampleSequence extractor, List<String> features) {
    private static final List<Signal> SENSORS = List.of(Signal.CURRENT, Signal.VOLTAGE, Signal.TEMPERATURE);

    public static SequenceSpec read(Node task) {
        SequenceTarget target =
                Targets.ofSequence(Targets.key(task), Labelling.read(task)).orElseThrow();
        task.allow(Stream.concat(
                        Stream.of("target", "inputs", "steps", "period", "source", "measured_share"),
                        target.keys().stream())
                .toList());
        Optional<String> relativeTo = target.readout().relativeTo();
        SampleSequence extractor = new SampleSequence(
                task.get("steps").integer(relativeTo.isPresent() ? 2 : 1, SampleSequence.MAX_STEPS),
                relativeTo.isPresent() ? task.get("period").seconds() : task.seconds("period", 0),
                task.integer("stride", 1, SampleSequence.MAX_STRIDE, 1),
                task.number("rest_current_A", Range.of(0, 1000), 0.05),
                target.perDischarge());
        List<Signal> signals = SearchAxes.read(task, "inputs", node -> node.choice(Signal.class), SENSORS);
        List<String> features = signals.stream().map(Signal::key).toList();
        if (relativeTo.isPresent() && !features.contains(relativeTo.get())) {
            throw task.get("inputs")
                    .error("a forecast starts from the last " + relativeTo.get(), "Add '" + relativeTo.get() + "'.");
        } else if (extractor.periodS() > 0
                && (signals.contains(Signal.LOAD_CURRENT) || signals.contains(Signal.LOAD_VOLTAGE))) {
            throw task.get("period")
                    .error(
                            "the load's current and voltage are only read as they were logged",
                            "Remove 'period', or those inputs.");
        }
        return new SequenceSpec(target, extractor, features);
    }

    public Series label(CellLog cell) {
        return target.label(cell, extractor, features);
    }

    /** A run that is too short gives no examples. */
    public Series label(SequenceTarget.TwinRun run) {
        List<Example> examples = run.sensed().rows() == 0
                ? List.of()
                : target.examples(extractor.windows(CellLog.of(run.sensed()), features), target.truth(run), extractor);
        return Series.of(run.sensed().name(), features, examples);
    }

    public Task on(Splits data) {
        return new Task(target, extractor, features, data);
    }
}

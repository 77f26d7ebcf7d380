package io.celltwin.ml.internal.sequence;

import io.celltwin.ml.internal.family.SearchAxes;
import io.celltwin.ml.internal.model.Input;
import io.celltwin.ml.internal.model.Signal;
import io.celltwin.ml.internal.model.Target;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.ArrayList;
import java.util.List;

/** A study's {@code task} section, for the targets whose input is a sequence. */
public final class SequenceSpec {
    private static final List<Signal> SENSORS = List.of(Signal.CURRENT, Signal.VOLTAGE, Signal.TEMPERATURE);

    private SequenceSpec() {}

    /** Reads the section, which may also hold the other keys, for the caller to read. */
    public static Cutter read(Node task, Target target, List<String> otherKeys) {
        List<String> keys = new ArrayList<>(List.of("target", "inputs", "steps", "period"));
        keys.addAll(target == Target.CAPACITY ? List.of("rest_current_A", "cutoff_V") : List.of("stride", "records"));
        if (target == Target.SOC) {
            keys.add("capacity_Ah");
        }
        keys.addAll(otherKeys);
        task.allow(keys);

        boolean forecast = target == Target.TEMPERATURE;
        Input.Sequence input = new Input.Sequence(
                task.get("steps").integer(forecast ? 2 : 1, Input.Sequence.MAX_STEPS),
                forecast ? task.get("period").seconds() : task.seconds("period", 0),
                task.integer("stride", 1, Input.Sequence.MAX_STRIDE, 1),
                task.number("rest_current_A", Range.of(0, 1000), 0.05));
        Labelling labelling = new Labelling(
                task.find("records")
                        .map(node -> node.choice(List.of("all", "discharges")))
                        .orElse("all")
                        .equals("discharges"),
                task.number("capacity_Ah", Range.POSITIVE, 0),
                task.number("cutoff_V", Range.POSITIVE, 0));
        return new Cutter(target, input, signals(task, forecast), labelling);
    }

    private static List<Signal> signals(Node task, boolean forecast) {
        List<Signal> signals = SearchAxes.read(task, "inputs", node -> node.choice(Signal.class), SENSORS);
        if (forecast && !signals.contains(Signal.TEMPERATURE)) {
            throw task.get("inputs").error("a forecast starts from the last temperature", "Add 'temperature'.");
        }
        if (task.find("period").isPresent()
                && (signals.contains(Signal.LOAD_CURRENT) || signals.contains(Signal.LOAD_VOLTAGE))) {
            throw task.get("period")
                    .error(
                            "the load's current and voltage are only read as they were logged",
                            "Remove 'period', or those inputs.");
        }
        return signals;
    }
}

package io.celltwin.profiles.internal;

import io.celltwin.profiles.internal.Step.Response;
import io.celltwin.profiles.internal.Stop.Side;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.List;
import java.util.function.DoubleFunction;

/** The loads that discharge and charge in turn between the cell's limits. */
final class CyclingLoads {
    private static final List<String> KEYS =
            List.of("current_A", "current_C", "power_W", "start", "soc_min", "soc_max");

    private CyclingLoads() {}

    static Profile constant(Node node) {
        Profiles.allowStep(node, KEYS);
        return cycling(node, Waveform.Constant::new);
    }

    static Profile square(Node node) {
        Profiles.allowStep(node, KEYS, "period", "duty");
        double periodS = DurationLimits.seconds(node.get("period"));
        double duty = node.number("duty", Range.of(0.001, 1), 0.5);
        return cycling(node, value -> new Waveform.Square(value, periodS, duty));
    }

    static Profile randomWalk(Node node) {
        Profiles.allowStep(node, KEYS, "pulse", "step");
        double pulseS = DurationLimits.seconds(node.get("pulse"));
        double step = node.number("step", Range.FRACTION, 0.25);
        return cycling(node, peak -> new Waveform.RandomWalk(peak, pulseS, step));
    }

    private static Step cycling(Node node, DoubleFunction<Waveform> waveform) {
        Amount amount = Amount.find(node, "current_A", "current_C", "power_W")
                .orElseThrow(() -> node.error("the load has no size", "Add current_A, current_C or power_W."));
        boolean chargesFirst = node.find("start")
                .map(start -> start.choice(List.of("discharge", "charge")).equals("charge"))
                .orElse(false);
        Side onward = amount.size() == 0 ? Side.REACHED : chargesFirst ? Side.ABOVE : Side.BELOW;
        SocWindow window = SocWindow.read(node);
        return Profiles.step(
                node,
                amount.control(),
                waveform.apply(chargesFirst ? amount.size() : -amount.size()),
                onward,
                new Step.Limits(window.min(), window.max(), Response.TURN, Response.TURN));
    }
}

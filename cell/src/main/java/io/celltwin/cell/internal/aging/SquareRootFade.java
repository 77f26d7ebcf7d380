package io.celltwin.cell.internal.aging;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import io.celltwin.support.internal.Range;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Fade with the square root of the number of discharged capacities, as in Simscape's Battery (Table-Based) block. The
 * loss and the gain are those after {@code cycles} of them.
 */
public record SquareRootFade(double cycles, double capacityLoss, double resistanceGain) implements AgingLaw {

    static final List<String> KEYS = List.of("cycles", "capacity_loss", "resistance_gain");

    static SquareRootFade read(Node node) {
        return new SquareRootFade(
                node.get("cycles").number(Range.of(1e-3, 1e9)),
                node.get("capacity_loss").number(Range.FRACTION),
                node.number("resistance_gain", Range.of(0, 100), 0));
    }

    @Override
    public Map<String, Object> plain() {
        return Ordered.map("cycles", cycles, "capacity_loss", capacityLoss, "resistance_gain", resistanceGain);
    }

    @Override
    public DegradationState start(DoubleUnaryOperator ocvV) {
        return new DegradationState() {
            private final PowerSum fade = new PowerSum(0.5);

            @Override
            public void addTime(Stress stress, double seconds) {}

            @Override
            public void addHalfCycles(Stress stress, boolean charging, double count) {
                if (!charging) {
                    fade.add(1, count * stress.depth() / cycles);
                }
            }

            @Override
            public double capacityLoss() {
                return capacityLoss * fade.value();
            }

            @Override
            public double resistanceGain() {
                return resistanceGain * fade.value();
            }
        };
    }
}

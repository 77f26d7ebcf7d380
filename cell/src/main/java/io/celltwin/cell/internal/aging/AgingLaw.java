package io.celltwin.cell.internal.aging;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** How stress wears a cell. A new law is one implementation, and one line in {@link Aging}. */
public interface AgingLaw {

    /** The damage of a new cell whose open-circuit voltage is this function of SOC. */
    DegradationState start(DoubleUnaryOperator ocvV);

    /** Its own keys in a cell file, with their values. */
    default Map<String, Object> plain() {
        return Map.of();
    }
}

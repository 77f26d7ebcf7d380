package io.celltwin.cell.internal.aging;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** An aging law: how stress costs capacity and adds resistance. Each is listed in {@link Aging}. */
public interface AgingLaw {

    /** The state of a new cell whose open-circuit voltage is this function of SOC. */
    DegradationState start(DoubleUnaryOperator ocvV);

    /** The law's own keys in a cell file, with their values. */
    default Map<String, Object> plain() {
        return Map.of();
    }
}

package io.celltwin.fitting.internal.circuit;

import java.util.OptionalDouble;

/**
 * What the user knows, and a fit therefore need not find.
 *
 * @param capacityAh the new cell's
 * @param startSoc at the start of every record
 */
public record Stated(OptionalDouble capacityAh, OptionalDouble startSoc) {
    public static final Stated NOTHING = new Stated(OptionalDouble.empty(), OptionalDouble.empty());
}

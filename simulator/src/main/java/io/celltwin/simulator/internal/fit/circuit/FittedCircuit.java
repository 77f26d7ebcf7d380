package io.celltwin.simulator.internal.fit.circuit;

import io.celltwin.simulator.internal.aging.Health;
import io.celltwin.simulator.internal.cell.Cell;
import io.celltwin.simulator.internal.cell.FitRecord;
import io.celltwin.traces.internal.Trace;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A fitted circuit with its heat.
 *
 * @param health for each {@link Age} that was given
 * @param runs how to replay each record
 * @param doubts the parameters that the data did not determine, or that ended on a bound
 */
public record FittedCircuit(
        Cell cell,
        List<Health> health,
        List<Run> runs,
        Map<FitRecord.Quantity, FitRecord.Span> covered,
        List<String> doubts,
        List<String> warnings) {

    /**
     * One record as the fit found it.
     *
     * @param periodS the period over which it was averaged; empty for its own rows
     * @param ambientDegC empty for the file's own
     * @param heldOut the cell fitted without this record, if it could be spared
     */
    public record Run(
            String name,
            List<Part> parts,
            int age,
            OptionalDouble periodS,
            OptionalDouble ambientDegC,
            @Nullable Cell heldOut) {}

    /** The rows between two gaps, and the SOC at which they start. */
    public record Part(Trace trace, double soc) {}
}

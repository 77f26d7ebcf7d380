package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.FitRecord;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.traces.internal.Trace;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A fitted circuit with its heat.
 *
 * @param health for each {@link AgeGroup} that was given, with the one resistance factor that suits it without tables over SOH
 * @param runs how to replay each record
 * @param miscounted the names of the records whose current was corrected for a tester's offset
 * @param identifiabilityWarnings the parameters that the data did not determine, or that ended on a bound
 */
public record FittedCircuit(
        Cell cell,
        List<Health> health,
        List<Run> runs,
        Map<FitRecord.Quantity, FitRecord.Span> covered,
        List<String> miscounted,
        List<String> identifiabilityWarnings,
        List<String> warnings) {

    /** Each age as the twin is set to it. Tables over SOH hold the growth of resistance themselves. */
    public List<Health> foreseenHealth() {
        return cell.circuit().changesShape()
                ? health.stream().map(age -> cell.healthAt(age.capacitySoh())).toList()
                : health;
    }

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

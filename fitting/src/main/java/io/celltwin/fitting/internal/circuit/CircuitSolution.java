package io.celltwin.fitting.internal.circuit;

import io.celltwin.fitting.internal.solver.Folds;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A circuit fitted to convergence.
 *
 * @param heldOut for each fold, the same fitted without it
 * @param identifiability adds what the data did not determine. It is costly, so it waits until this solution is chosen.
 */
record CircuitSolution(
        CircuitEstimate estimate, List<CircuitEstimate> heldOut, Consumer<IdentifiabilityWarnings> identifiability) {
    /** The mean absolute error of the aged segments, each when it was held out; NaN if none was. */
    double heldOutAgedErrorV(Folds folds) {
        return IntStream.range(0, estimate.segments().size())
                .filter(index ->
                        folds.holdsOut(index) && estimate.segments().get(index).age() > 0)
                .mapToDouble(index -> Arrays.stream(heldOut.get(folds.of(index)).errorsV(index))
                        .map(Math::abs)
                        .average()
                        .orElseThrow())
                .average()
                .orElse(Double.NaN);
    }
}

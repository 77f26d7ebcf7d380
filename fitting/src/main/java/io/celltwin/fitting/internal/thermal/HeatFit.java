package io.celltwin.fitting.internal.thermal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Thermal;
import io.celltwin.fitting.internal.solver.Folds;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Fits a cell's heat to the records that have a temperature, and infers the ambient where a file's will not do. */
public final class HeatFit {
    /** An ambient that is further than this from the one the cell tends to is wrong, not just a sensor's offset. */
    private static final double WRONG_AMBIENT_K = 2.5;

    /** Entropic heat is kept if it leaves at most this share of the squared error. */
    private static final double WORTH_ENTROPY = 0.85;

    private static final int MOST_NAMED = 4;

    private final Folds folds;
    private final List<HeatRecord> records = new ArrayList<>();
    private final List<String> inferred = new ArrayList<>();
    private final Candidate best;

    private record Candidate(HeatProblem problem, double[] values, List<double[]> without, double cost) {}

    /** Fits to some records, of which at least one must have a temperature. */
    public HeatFit(List<HeatRecord> given, Thermal typical, Folds folds) {
        this.folds = folds;
        List<HeatRecord> open = given.stream()
                .map(record -> record.measured() ? record.withAmbient(firstGuessDegC(record), true) : record)
                .toList();
        HeatProblem ambients = new HeatProblem(open, typical, true);
        double[] values = ambients.solve();
        for (int index = 0; index < given.size(); index++) {
            HeatRecord record = given.get(index);
            double inferredDegC = record.measured() ? Math.rint(10 * ambients.ambientDegC(index, values)) / 10 : 0;
            if (record.measured() && Math.abs(inferredDegC - record.meanAmbientDegC()) > WRONG_AMBIENT_K) {
                inferred.add(Numbers.text(inferredDegC) + " degC in " + record.name());
                record = record.withAmbient(inferredDegC, false);
            }
            records.add(record);
        }
        Candidate plain = trial(new HeatProblem(records, typical, false));
        Candidate entropic = trial(new HeatProblem(records, typical, true));
        best = entropic.cost() < (folds.count() > 0 ? WORTH_ENTROPY : WORTH_ENTROPY / 2) * plain.cost()
                ? entropic
                : plain;
    }

    public Cell withHeat(Cell cell) {
        return best.problem().withHeat(cell, best.values());
    }

    public Cell withHeldOutHeat(int fold, Cell cell) {
        return best.problem().withHeat(cell, best.without().get(fold));
    }

    /** The ambient to replay a record in; NaN for the file's own column. */
    public double ambientDegC(int record) {
        return records.get(record).ambientDegC();
    }

    public Optional<String> warning() {
        if (inferred.isEmpty()) {
            return Optional.empty();
        }
        String named = String.join("; ", inferred.subList(0, Math.min(MOST_NAMED, inferred.size())));
        String more = inferred.size() > MOST_NAMED ? "; and " + (inferred.size() - MOST_NAMED) + " more" : "";
        return Optional.of("Where the ambient is missing or wrong, it was inferred from the cell's temperature: "
                + named + more + ". To replay such a record, give --ambient.");
    }

    public void checkIdentifiability(IdentifiabilityWarnings identifiability) {
        best.problem().checkIdentifiability(best.values(), identifiability);
    }

    /** A first guess of the ambient: the given one, unless the cell starts work far below it, as it cannot after a rest. */
    private static double firstGuessDegC(HeatRecord record) {
        double startDegC = record.parts().get(0).get(0).temperatureDegC();
        return startDegC < record.meanAmbientDegC() - 2 * WRONG_AMBIENT_K && !Double.isNaN(record.ambientDegC())
                ? startDegC
                : record.ambientDegC();
    }

    private Candidate trial(HeatProblem problem) {
        double[] values = problem.solve();
        List<double[]> without = folds.each(fold -> problem.solve(values, folds.training(fold)));
        double cost = IntStream.range(0, records.size())
                .mapToDouble(
                        record -> problem.cost(record, folds.holdsOut(record) ? without.get(folds.of(record)) : values))
                .sum();
        return new Candidate(problem, values, without, cost);
    }
}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Thermal;
import io.celltwin.fitting.internal.circuit.HeatProblem.Track;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Fits a cell's heat to the recordings that have a temperature, and infers the ambient where a file's will not do. */
final class HeatFit {
    /** An ambient that is further than this from the one the cell tends to is wrong, not just a sensor's offset. */
    private static final double WRONG_AMBIENT_K = 2.5;

    /** Entropic heat is kept if it leaves at most this share of the squared error. */
    private static final double WORTH_ENTROPY = 0.85;

    private static final int MOST_NAMED = 4;

    private final Folds folds;
    private final List<Track> tracks = new ArrayList<>();
    private final List<String> inferred = new ArrayList<>();
    private final Trial best;

    private record Trial(HeatProblem problem, double[] values, List<double[]> without, double cost) {}

    /** At least one recording must have a temperature. */
    HeatFit(CircuitEstimate estimate, Folds folds) {
        this.folds = folds;
        Thermal typical = TypicalCell.thermal(estimate.cell().capacityAh());
        List<Track> given = IntStream.range(0, estimate.recordings().size())
                .mapToObj(index -> Track.of(estimate, index))
                .toList();
        List<Track> open = given.stream()
                .map(track -> track.measured() ? track.withAmbient(firstGuessDegC(track), true) : track)
                .toList();
        HeatProblem ambients = new HeatProblem(open, typical, true);
        double[] values = ambients.solve();
        for (int index = 0; index < given.size(); index++) {
            Track track = given.get(index);
            double inferredDegC = track.measured() ? Math.rint(10 * ambients.ambientDegC(index, values)) / 10 : 0;
            if (track.measured() && Math.abs(inferredDegC - track.meanAmbientDegC()) > WRONG_AMBIENT_K) {
                inferred.add(Numbers.text(inferredDegC) + " degC in "
                        + estimate.recordings().get(index).name());
                track = track.withAmbient(inferredDegC, false);
            }
            tracks.add(track);
        }
        Trial plain = trial(new HeatProblem(tracks, typical, false));
        Trial entropic = trial(new HeatProblem(tracks, typical, true));
        best = entropic.cost() < (folds.count() > 0 ? WORTH_ENTROPY : WORTH_ENTROPY / 2) * plain.cost()
                ? entropic
                : plain;
    }

    Cell warmed(Cell cell) {
        return best.problem().warmed(cell, best.values());
    }

    Cell warmedWithout(int fold, Cell cell) {
        return best.problem().warmed(cell, best.without().get(fold));
    }

    /** The ambient to replay a recording in; NaN for the file's own column. */
    double ambientDegC(int recording) {
        return tracks.get(recording).ambientDegC();
    }

    Optional<String> warning() {
        if (inferred.isEmpty()) {
            return Optional.empty();
        }
        String named = String.join("; ", inferred.subList(0, Math.min(MOST_NAMED, inferred.size())));
        String more = inferred.size() > MOST_NAMED ? "; and " + (inferred.size() - MOST_NAMED) + " more" : "";
        return Optional.of("Where the ambient is missing or wrong, it was inferred from the cell's temperature: "
                + named + more + ". To replay such a record, give --ambient.");
    }

    void doubts(IdentifiabilityWarnings doubts) {
        best.problem().doubts(best.values(), doubts);
    }

    /** The given ambient, unless the cell starts work far below it, as it cannot after a rest. */
    private static double firstGuessDegC(Track track) {
        return track.startDegC() < track.meanAmbientDegC() - 2 * WRONG_AMBIENT_K && !Double.isNaN(track.ambientDegC())
                ? track.startDegC()
                : track.ambientDegC();
    }

    private Trial trial(HeatProblem problem) {
        double[] values = problem.solve();
        List<double[]> without = folds.each(fold -> problem.solve(values, folds.training(fold)));
        double cost = IntStream.range(0, tracks.size())
                .mapToDouble(
                        track -> problem.cost(track, folds.holdsOut(track) ? without.get(folds.of(track)) : values))
                .sum();
        return new Trial(problem, values, without, cost);
    }
}

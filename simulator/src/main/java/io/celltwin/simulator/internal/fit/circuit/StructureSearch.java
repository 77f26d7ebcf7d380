package io.celltwin.simulator.internal.fit.circuit;

import io.celltwin.simulator.internal.fit.circuit.Structure.Extra;
import io.celltwin.simulator.internal.fit.circuit.Structure.Grid;
import io.celltwin.support.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses a circuit's structure by holding recordings out. Each change is tried once, from the best fit so far. A richer
 * structure must predict clearly better to be kept, and a plainer one is kept unless it predicts worse.
 */
final class StructureSearch {
    /** How many changes {@link #search} may try, for a progress bar. */
    static final int STAGES = 6;

    private static final double LEAST_GAIN = 0.03;

    /** With nothing held out, every addition gains something, so it must gain more. */
    private static final double LEAST_GAIN_IN_SAMPLE = 0.1;

    /** Errors below this are equal: no tester resolves them. */
    private static final double NOISE_FLOOR_V = 3e-4;

    private static final int STEPS = 8;

    /** A fit with one fold left out starts from the fit to all, and needs few steps to leave it. */
    private static final int STEPS_PER_FOLD = 2;

    /** A fitted structure and its error on recordings held out. */
    record Trial(Structure structure, CircuitProblem problem, double[] values, double errorV) {}

    private final Survey survey;
    private final Folds folds;
    private final boolean[] anchored;
    private final double[] noiseV;
    private Trial best;

    StructureSearch(Structure first, Survey survey, Placement placement, Folds folds) {
        this.survey = survey;
        this.folds = folds;
        anchored = placement.anchored();
        noiseV = noiseV(placement.estimate());
        best = trial(first, placement.estimate());
    }

    static Structure first(Survey survey) {
        Structure plain = new Structure(3, Grid.MEDIUM, EnumSet.of(Extra.SATURATION));
        return survey.testedDegC().size() > 2 ? plain.with(Extra.TEMPERATURE_TABLES) : plain;
    }

    /**
     * The error to expect of each recording: halfway, as a geometric mean, between its own so far and that of all. So the
     * fit makes the sum of the recordings' RMSEs least, and one that no circuit can follow does not spoil the rest.
     */
    static double[] noiseV(Estimate estimate) {
        double[] rmseV = IntStream.range(0, estimate.recordings().size())
                .mapToDouble(estimate::rmseV)
                .toArray();
        double meanV = Math.max(NOISE_FLOOR_V, Arrays.stream(rmseV).average().orElseThrow());
        return Arrays.stream(rmseV)
                .map(ownV -> Math.sqrt(meanV * Math.max(ownV, meanV / 3)))
                .toArray();
    }

    Trial search(Progress.Task task) {
        List<Runnable> stages = new ArrayList<>();
        stages.add(() -> tryExtra(Extra.TEMPERATURE_TABLES, survey.testedDegC().size() > 1));

        stages.add(() -> tryExtra(Extra.DIRECTION, survey.charges()));
        stages.add(this::tryGrids);
        stages.add(this::tryPairs);
        stages.add(() -> plainer(best.structure().without(Extra.SATURATION)));
        stages.add(() -> tryExtra(Extra.HYSTERESIS, survey.charges()));
        for (Runnable stage : stages) {
            stage.run();
            task.advance(1);
        }
        return best;
    }

    private void tryExtra(Extra extra, boolean possible) {
        if (possible && !best.structure().has(extra)) {
            richer(best.structure().with(extra));
        }
    }

    private void tryGrids() {
        if (!richer(best.structure().withGrid(Grid.FINE))
                && plainer(best.structure().withGrid(Grid.COARSE))) {
            plainer(best.structure().withGrid(Grid.CONSTANT));
        }
    }

    private void tryPairs() {
        if (plainer(best.structure().withPairs(2))) {
            plainer(best.structure().withPairs(1));
        } else {
            richer(best.structure().withPairs(4));
        }
    }

    private boolean richer(Structure structure) {
        return keepIfBelow(structure, 1 - (folds.count() > 0 ? LEAST_GAIN : LEAST_GAIN_IN_SAMPLE));
    }

    private boolean plainer(Structure structure) {
        return keepIfBelow(structure, 1 + LEAST_GAIN / 2);
    }

    private boolean keepIfBelow(Structure structure, double share) {
        Trial trial = trial(structure, best.problem().estimate(best.values()));
        boolean kept = trial.errorV() < share * best.errorV();
        if (kept) {
            best = trial;
        }
        return kept;
    }

    private Trial trial(Structure structure, Estimate from) {
        CircuitProblem problem = new CircuitProblem(structure, survey, from, anchored, noiseV);
        double[] values = problem.solve(problem.start(), recording -> true, STEPS);
        List<Estimate> without =
                folds.each(fold -> problem.estimate(problem.solve(values, folds.training(fold), STEPS_PER_FOLD)));
        Estimate all = problem.estimate(values);
        double sum = 0;
        double weights = 0;
        for (int index = 0; index < from.recordings().size(); index++) {
            if (folds.count() == 0 || folds.holdsOut(index)) {
                double weight =
                        from.recordings().get(index).importance(from.cell().capacityAh());
                sum += weight * (folds.count() == 0 ? all : without.get(folds.of(index))).rmseV(index);
                weights += weight;
            }
        }
        return new Trial(structure, problem, values, Math.hypot(NOISE_FLOOR_V, sum / weights));
    }
}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.fitting.internal.circuit.CircuitProblem.Setup;
import io.celltwin.fitting.internal.circuit.Structure.Extra;
import io.celltwin.fitting.internal.circuit.Structure.Grid;
import io.celltwin.fitting.internal.solver.Folds;
import io.celltwin.support.Progress;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * Model selection by cross-validation over segments. Each change of structure is tried once, from the best fit so far. A
 * richer structure must predict better by more than the standard error of its gain, and a plainer one must surely be no
 * worse, or save a state and seem no worse.
 */
final class StructureSearch {
    /** How many changes {@link #search} may try, for a progress bar. */
    static final int STAGES = 6;

    private static final double LEAST_GAIN = 0.02;

    /**
     * The gain that is required when nothing is held out, since every addition then gains something; and of a further
     * state, which slows every simulation and whose starting value nobody knows.
     */
    private static final double LARGE_GAIN = 0.1;

    /** On a plateau, the middle three fifths of the SOC axis take less than this share of the voltage's span. */
    private static final double PLATEAU_SPAN = 0.1;

    /** A trial takes as many steps as simulate about this many rows in all, within the two limits. */
    private static final int ROWS_PER_TRIAL = 150_000;

    private static final int FEWEST_STEPS = 4;
    private static final int MOST_STEPS = 12;

    /** A fitted structure, and its error on each validation segment. */
    record Trial(Structure structure, CircuitEstimate estimate, double[] errorsV) {}

    /** By how much a trial's errors are below the best's, as a logarithm. */
    private record Gain(double mean, double standardError, double worst) {}

    private final Setup setup;
    private final DataSummary summary;
    private final Folds folds;
    private final double[] noiseV;
    private final int steps;
    private final int[] validationSegments;
    private final double[] weights;
    private Trial best;

    StructureSearch(Setup setup, CircuitEstimate aligned) {
        this.setup = setup;
        summary = setup.summary();
        folds = setup.folds();
        noiseV = aligned.noiseV();
        int rows = aligned.segments().stream().mapToInt(FitSegment::size).sum();
        steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, ROWS_PER_TRIAL / rows));
        validationSegments = validationSegments(aligned);
        double[] importance = IntStream.of(validationSegments)
                .mapToDouble(index -> aligned.segments().get(index).importance(aligned.capacityAh()))
                .toArray();
        weights = MathArrays.normalizeArray(importance, 1);
        best = trial(first(summary), aligned);
    }

    static Structure first(DataSummary summary) {
        Structure plain = new Structure(3, Grid.MEDIUM, EnumSet.of(Extra.SATURATION));
        return summary.testedDegC().size() > 2 ? plain.with(Extra.TEMPERATURE_TABLES) : plain;
    }

    Trial search(Progress.Task task) {
        List<Runnable> stages = List.of(
                () -> tryExtra(Extra.DIRECTION, summary.charges()),
                this::tryTemperatureTables,
                this::tryPairs,
                () -> plainer(best.structure().without(Extra.SATURATION)),
                this::tryHysteresis,
                this::tryGrids);
        for (Runnable stage : stages) {
            stage.run();
            task.advance(1);
        }
        return best;
    }

    private void tryExtra(Extra extra, boolean possible) {
        if (possible) {
            richer(best.structure().with(extra));
        }
    }

    private void tryTemperatureTables() {
        if (best.structure().has(Extra.TEMPERATURE_TABLES)) {
            plainer(best.structure().without(Extra.TEMPERATURE_TABLES));
        } else {
            tryExtra(Extra.TEMPERATURE_TABLES, !summary.oneTemperature());
        }
    }

    /**
     * A pair on the longest time constant stands in for a voltage that never relaxes. On a plateau, as iron phosphate's, that
     * voltage is worth many points of SOC, so there hysteresis replaces the pair if it is no worse.
     */
    private void tryHysteresis() {
        if (!summary.charges() || richer(best.structure().with(Extra.HYSTERESIS))) {
            return;
        }
        Circuit circuit = best.estimate().cell().circuit();
        int slowest = circuit.pairs().size() - 1;
        Cell cell = best.estimate().cell();
        boolean plateau =
                cell.ocvV(0.8) - cell.ocvV(0.2) < PLATEAU_SPAN * cell.limits().spanV();
        if (plateau
                && slowest > 0
                && circuit.pairs().get(slowest).tauS().at(0.5, Cell.ROOM_DEGC, false)
                        > 0.99 * CircuitUnknowns.LONGEST_TAU_S) {
            CircuitEstimate from = best.estimate();
            Cell without = cell.withCircuit(
                    circuit.withResistances(circuit.r0Ohm(), circuit.pairs().subList(0, slowest)));
            Trial trial = trial(
                    best.structure().withPairs(slowest).with(Extra.HYSTERESIS),
                    new CircuitEstimate(without, from.segments(), from.startSoc(), from.health()));
            keepIf(gain(trial).mean() > -LEAST_GAIN, trial);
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
        Trial trial = trial(structure, best.estimate());
        Gain gain = gain(trial);
        boolean addsState = structure.states() > best.structure().states();
        double least = folds.count() == 0 || addsState ? LARGE_GAIN : LEAST_GAIN;
        return keepIf(gain.mean() > Math.max(least, gain.standardError()), trial);
    }

    private boolean plainer(Structure structure) {
        Trial trial = trial(structure, best.estimate());
        Gain gain = gain(trial);
        boolean surelyNoWorse = Math.max(gain.worst(), gain.mean() - 2 * gain.standardError()) > -LEAST_GAIN;
        boolean savesState = structure.states() < best.structure().states();
        return keepIf(surelyNoWorse || (savesState && gain.mean() > -LEAST_GAIN / 4), trial);
    }

    private boolean keepIf(boolean better, Trial trial) {
        best = better ? trial : best;
        return better;
    }

    /**
     * A trial's gain over the best. Errors are compared as ratios, so that a segment that no circuit predicts cannot decide
     * alone.
     */
    private Gain gain(Trial trial) {
        double[] gains = new double[validationSegments.length];
        Arrays.setAll(gains, index -> Math.log(best.errorsV()[index] / trial.errorsV()[index]));
        double mean = MathArrays.linearCombination(weights, gains);
        double variance = IntStream.range(0, validationSegments.length)
                .mapToDouble(index -> Math.pow(weights[index] * (gains[index] - mean), 2))
                .sum();
        return new Gain(mean, Math.sqrt(variance), Arrays.stream(gains).min().orElseThrow());
    }

    private Trial trial(Structure structure, CircuitEstimate from) {
        CircuitProblem problem = new CircuitProblem(structure, setup, from, noiseV);
        // With another number of pairs the time constants are laid out anew, and have further to go.
        boolean near = structure.pairs() == from.cell().circuit().pairs().size();
        double[] values = problem.solve(near ? steps : 2 * steps);
        CircuitEstimate all = problem.estimate(values);
        double[] errorsV = folds.count() == 0
                ? IntStream.of(validationSegments).mapToDouble(all::rmseV).toArray()
                : problem.heldOutRmseV(values, validationSegments);
        Arrays.setAll(errorsV, index -> Math.hypot(CircuitEstimate.NOISE_FLOOR_V, errorsV[index]));
        return new Trial(structure, all, errorsV);
    }

    /**
     * The segments by which structures are compared: those that are held out, or all if none is. Where others remain,
     * one that is alone at its temperature is passed over, and so is the one that goes emptiest. They would judge a guess
     * at something that the final fit does not have to guess.
     */
    private int[] validationSegments(CircuitEstimate estimate) {
        List<FitSegment> segments = estimate.segments();
        if (folds.count() == 0) {
            return IntStream.range(0, segments.size()).toArray();
        }
        double[] degC = segments.stream().mapToDouble(FitSegment::workingDegC).toArray();
        List<Integer> heldOut = IntStream.range(0, segments.size())
                .filter(folds::holdsOut)
                .boxed()
                .sorted(Comparator.comparingDouble(index ->
                        estimate.soc(index, segments.get(index).chargeAh().getMin())))
                .toList();
        List<Integer> accompanied = heldOut.stream()
                .filter(one -> heldOut.stream()
                        .anyMatch(other -> folds.of(other) != folds.of(one)
                                && Math.abs(degC[other] - degC[one]) < DataSummary.TEMPERATURE_STEP_K))
                .toList();
        List<Integer> validationSegments = accompanied.isEmpty() ? heldOut : accompanied;
        return validationSegments.stream()
                .skip(validationSegments.size() > folds.count() ? 1 : 0)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}

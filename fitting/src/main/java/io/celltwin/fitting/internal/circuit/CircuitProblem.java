package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.circuit.FitSegment.Subsegment;
import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.fitting.internal.solver.Folds;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.fitting.internal.solver.LeastSquares;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.RobustLoss;
import io.celltwin.fitting.internal.solver.SparseGradient;
import io.celltwin.fitting.internal.solver.Unknowns;
import io.celltwin.support.internal.Durations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The least-squares problem of one structure: every table, every segment's starting SOC and every age's resistance,
 * all at once.
 */
final class CircuitProblem {
    /**
     * The effective sample size of a record of one capacity, however fast it was logged, since a model's errors drift
     * slowly. It sets the data's weight against the priors.
     */
    private static final double INDEPENDENT_ERRORS = 300;

    /** Errors beyond this many times a record's RMSE count linearly. */
    private static final double OUTLIER_RMSES = 10;

    private static final double START_SOC_DEVIATION = 0.1;
    private static final double OFFSET_DEVIATION = 0.02;
    private static final double TOLERANCE = 5e-3;
    private static final double STEP_FRACTION = 0.05;

    /**
     * What all the problems of one fit share.
     *
     * @param anchored the segments whose starting SOC stays as it is
     */
    record Setup(DataSummary summary, boolean[] anchored, Folds folds) {}

    final Unknowns unknowns = new Unknowns();
    final CircuitUnknowns circuit;
    final int[] logResistanceFactors;

    private final Folds folds;
    private final CircuitEstimate start;
    private final double[] noiseV;
    private final double[] rowWeights;
    private final int[] startSocs;
    private final Map<Integer, Integer> offsetsA = new HashMap<>();
    private double outlierRmses = OUTLIER_RMSES;

    /**
     * Sets the problem up.
     *
     * @param noiseV the error expected of each segment
     */
    CircuitProblem(Structure structure, Setup setup, CircuitEstimate start, double[] noiseV) {
        folds = setup.folds();
        this.start = start;
        this.noiseV = noiseV;
        circuit = new CircuitUnknowns(structure, setup.summary(), start.cell(), unknowns);
        List<FitSegment> segments = start.segments();
        // Records share the model's errors, so that many of them know less than their number suggests.
        double[] importances = segments.stream()
                .mapToDouble(each -> each.importance(start.capacityAh()))
                .toArray();
        double importance = Math.max(1, Arrays.stream(importances).sum());
        startSocs = new int[segments.size()];
        rowWeights = new double[segments.size()];
        for (int index = 0; index < segments.size(); index++) {
            double soc = start.startSoc()[index];
            startSocs[index] = setup.anchored()[index] ? unknowns.add(soc, soc, soc) : unknowns.add(soc, -1, 2);
            FitSegment segment = segments.get(index);
            rowWeights[index] = INDEPENDENT_ERRORS
                    / Math.sqrt(importance)
                    * importances[index]
                    / (noiseV[index]
                            * noiseV[index]
                            * segment.range(Step::weight).getSum());
        }
        logResistanceFactors = IntStream.range(0, start.health().size())
                .map(age -> age == 0
                        ? unknowns.add(0, 0, 0)
                        : unknowns.add(Math.log(start.health().get(age).resistanceFactor()), -1, 3))
                .toArray();
    }

    /**
     * Lets the current of each slow test be off by a constant. A tester's offset is a few milliamperes, which nothing
     * else notices, but over twenty hours it adds several percent to the capacity. Only faster records can reveal it.
     */
    void freeOffsets() {
        double capacityAh = start.capacityAh();
        List<FitSegment> segments = start.segments();
        if (segments.stream().anyMatch(other -> !other.slow(capacityAh) && other.spanAh() > 0.7 * capacityAh)) {
            for (int index = 0; index < segments.size(); index++) {
                FitSegment segment = segments.get(index);
                if (segment.slow(capacityAh) && segment.subsegments().size() == 1) {
                    offsetsA.put(index, unknowns.add(0, -segment.peakA() / 5, segment.peakA() / 5));
                }
            }
        }
    }

    /**
     * Counts errors linearly beyond twice the expected one. The steep ends of a cycle hold most of its squared error, and
     * would bend the slopes between them, which tell the cell's age.
     */
    void followTheBulk() {
        outlierRmses = 2;
    }

    /** Fits to convergence, and again without each fold. */
    CircuitSolution converge(int steps, int heldOutSteps) {
        double[] values = solve(steps);
        return new CircuitSolution(
                finished(values),
                IntStream.range(0, folds.count())
                        .mapToObj(fold -> finished(solve(values, folds.training(fold), heldOutSteps)))
                        .toList(),
                identifiability -> checkIdentifiability(values, identifiability));
    }

    /** Gives the first age a resistance factor like any other's. A prior must then hold the factors near 1. */
    void freeFirstAge() {
        logResistanceFactors[0] = unknowns.add(0, -1, 3);
    }

    /** Fits to every segment, from the estimate that the problem was given. */
    double[] solve(int maxSteps) {
        return solve(start(), segment -> true, maxSteps);
    }

    double[] start() {
        return unknowns.start();
    }

    /** Fits to the chosen segments. The starting SOC and the age of the others stay as they are in {@code from}. */
    double[] solve(double[] from, IntPredicate chosen, int maxSteps) {
        return leastSquares(chosen).solve(from, maxSteps, TOLERANCE);
    }

    CircuitEstimate estimate(double[] values) {
        return estimate(values, circuit.circuit(values));
    }

    /** With the circuit rounded as it will be written. */
    CircuitEstimate finished(double[] values) {
        return estimate(values, circuit.finished(values));
    }

    void checkIdentifiability(double[] values, IdentifiabilityWarnings identifiability) {
        circuit.checkIdentifiability(values, leastSquares(segment -> true).deviations(values), identifiability);
    }

    /**
     * The held-out RMSE of some segments, by a one-step leave-fold-out estimate: one pass over the data serves every fold.
     * The voltage is extrapolated from a short way along each fold's Newton step, since that is only right for the
     * linearised problem, and taken in full it can send a table's logarithms far astray.
     */
    double[] heldOutRmseV(double[] solution, int[] segments) {
        List<NormalEquations> shares = shares(solution, segment -> true);
        List<CircuitEstimate> perturbed = folds.each(fold -> {
            NormalEquations others = new NormalEquations(solution.length);
            circuit.priors(solution, others);
            IntStream.range(0, shares.size())
                    .filter(share -> share != fold)
                    .mapToObj(shares::get)
                    .forEach(others::add);
            double[] values = leastSquares(folds.training(fold)).without(solution, others, shares.get(fold));
            Arrays.setAll(values, unknown -> solution[unknown] + STEP_FRACTION * (values[unknown] - solution[unknown]));
            return estimate(values);
        });
        CircuitEstimate all = estimate(solution);
        return IntStream.of(segments)
                .mapToDouble(index -> {
                    double[] errorsV = all.errorsV(index);
                    double[] perturbedV = perturbed.get(folds.of(index)).errorsV(index);
                    Arrays.setAll(errorsV, step -> errorsV[step] + (perturbedV[step] - errorsV[step]) / STEP_FRACTION);
                    return all.segments().get(index).rootMeanSquare(errorsV);
                })
                .toArray();
    }

    LeastSquares leastSquares(IntPredicate chosen) {
        return new LeastSquares(unknowns, (values, equations) -> {
            shares(values, chosen).forEach(equations::add);
            circuit.priors(values, equations);
        });
    }

    private List<NormalEquations> shares(double[] values, IntPredicate chosen) {
        CircuitEstimate estimate = estimate(values);
        return folds.eachShare(segments -> {
            NormalEquations equations = new NormalEquations(values.length);
            segments.filter(chosen).forEach(index -> rows(estimate, index, values, equations));
            return equations;
        });
    }

    void rows(CircuitEstimate estimate, int index, double[] values, NormalEquations equations) {
        FitSegment segment = estimate.segments().get(index);
        Integer offsetA = offsetsA.get(index);
        double restA = segment.restA();
        double capacityAs = estimate.aged(index).capacityAh() * Durations.HOUR_S;
        RobustLoss loss = new RobustLoss.PseudoHuber(outlierRmses * noiseV[index]);
        for (Subsegment subsegment : segment.subsegments()) {
            SparseGradient socGradient = new SparseGradient(values.length);
            socGradient.add(startSocs[index], 1);
            VoltageSensitivities sensitivities = new VoltageSensitivities(
                    circuit, values, subsegment.averaged(), socGradient, logResistanceFactors[segment.age()]);
            estimate.simulate(index, subsegment, (step, startSoc, endSoc, voltageV, overpotentialV) -> {
                if (offsetA != null && Math.abs(step.currentA()) > restA) {
                    socGradient.add(offsetA, step.durationS() / capacityAs);
                }
                sensitivities.step(step, startSoc, endSoc, equations);
                equations.residual(voltageV - step.voltageV(), rowWeights[index] * step.weight(), loss);
            });
        }
        equations.prior(values, startSocs[index], start.startSoc()[index], START_SOC_DEVIATION);
        if (offsetA != null) {
            double loggedA = -start.segments().get(index).offsetA();
            equations.prior(values, offsetA, loggedA, OFFSET_DEVIATION * segment.peakA());
        }
    }

    CircuitEstimate estimate(double[] values, Circuit fitted) {
        List<Health> health = IntStream.range(0, logResistanceFactors.length)
                .mapToObj(age ->
                        new Health(start.health().get(age).capacitySoh(), Math.exp(values[logResistanceFactors[age]])))
                .toList();
        double[] startSoc =
                IntStream.of(startSocs).mapToDouble(unknown -> values[unknown]).toArray();
        List<FitSegment> segments = new ArrayList<>(start.segments());
        offsetsA.forEach((index, offsetA) ->
                segments.set(index, segments.get(index).offsetBy(values[offsetA], start.capacityAh())));
        return new CircuitEstimate(start.cell().withCircuit(fitted), segments, startSoc, health);
    }
}

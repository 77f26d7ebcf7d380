package io.celltwin.fitting.internal.thermal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.Thermal;
import io.celltwin.cell.internal.aging.Thermodynamics;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.LeastSquares;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.RobustLoss;
import io.celltwin.fitting.internal.solver.SparseGradient;
import io.celltwin.fitting.internal.solver.Unknowns;
import io.celltwin.fitting.internal.thermal.HeatRecord.HeatStep;
import io.celltwin.support.internal.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The least-squares problem of one thermal node, heated by a fitted circuit's losses and, if asked, by entropy. */
final class HeatProblem {
    private static final Knots ENTROPIC_SOC = new Knots(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1);
    private static final double VOLTS_PER_MILLIVOLT = 1e-3;

    /** The effective sample size of a record, which is small since errors of temperature drift slowly. */
    private static final double INDEPENDENT_ERRORS = 20;

    private static final double NOISE_K = 0.3;
    private static final RobustLoss LOSS = new RobustLoss.PseudoHuber(3 * NOISE_K);
    private static final int MAX_STEPS = 30;
    private static final double TOLERANCE = 1e-4;

    private final List<HeatRecord> records;
    private final Thermal typical;
    private final Unknowns unknowns = new Unknowns();
    private final int logHeatCapacity;
    private final int logConductance;
    private final int[] entropicMvPerK;
    private final int[] ambientShifts;

    HeatProblem(List<HeatRecord> records, Thermal typical, boolean entropic) {
        this.records = records;
        this.typical = typical;
        logHeatCapacity = logarithm(typical.heatCapacityJPerK());
        logConductance = logarithm(typical.conductanceWPerK());
        entropicMvPerK = IntStream.range(0, entropic ? ENTROPIC_SOC.size() : 0)
                .map(knot -> unknowns.add(0, -2, 2))
                .toArray();
        ambientShifts = records.stream()
                .mapToInt(record -> record.ambientUnknown() ? unknowns.add(0, -100, 100) : unknowns.add(0, 0, 0))
                .toArray();
    }

    private int logarithm(double guess) {
        return unknowns.add(Math.log(guess), Math.log(guess / 100), Math.log(guess * 100));
    }

    double[] solve() {
        return solve(unknowns.start(), record -> true);
    }

    double[] solve(double[] from, IntPredicate chosen) {
        return leastSquares(chosen).solve(from, MAX_STEPS, TOLERANCE);
    }

    double ambientDegC(int record, double[] values) {
        return records.get(record).meanAmbientDegC() + values[ambientShifts[record]];
    }

    /** One record's part of the cost, without priors. */
    double cost(int record, double[] values) {
        NormalEquations equations = new NormalEquations(values.length);
        rows(record, values, equations);
        return equations.cost();
    }

    /** A cell with these thermal parameters, rounded as they will be written. */
    Cell withHeat(Cell cell, double[] values) {

        double[] voltsPerK = Arrays.stream(entropicMvPerK)
                .mapToDouble(knot -> Math.rint(values[knot] * 1e3) / 1e6)
                .toArray();
        Parameter entropic = voltsPerK.length == 0 ? Parameter.ZERO : Parameter.overSoc(ENTROPIC_SOC.at(), voltsPerK);
        return cell.withThermal(new Thermal(
                        Numbers.round(Math.exp(values[logHeatCapacity]), 4),
                        Numbers.round(Math.exp(values[logConductance]), 4)))
                .withCircuit(cell.circuit().withEntropic(entropic));
    }

    void checkIdentifiability(double[] values, IdentifiabilityWarnings identifiability) {
        double[] deviations = leastSquares(record -> true).deviations(values);
        for (int unknown : new int[] {logHeatCapacity, logConductance}) {
            String name = unknown == logHeatCapacity ? "thermal.heat_capacity_J_per_K" : "thermal.conductance_W_per_K";
            if (unknowns.atBound(unknown, values)) {
                identifiability.onBound(name);
            } else if (deviations[unknown] > 0.3) {
                identifiability.undetermined(name);
            }
        }
    }

    LeastSquares leastSquares(IntPredicate chosen) {
        return new LeastSquares(unknowns, (values, equations) -> {
            IntStream.range(0, records.size())
                    .filter(chosen)
                    .filter(record -> records.get(record).measured())
                    .forEach(record -> {
                        rows(record, values, equations);
                        equations.prior(values, ambientShifts[record], 0, 3);
                    });
            equations.prior(values, logHeatCapacity, Math.log(typical.heatCapacityJPerK()), 1);
            equations.prior(values, logConductance, Math.log(typical.conductanceWPerK()), 1);
            for (int knot = 0; knot < entropicMvPerK.length; knot++) {
                equations.prior(values, entropicMvPerK[knot], 0, 0.3);
                if (knot > 0) {
                    equations.differencePrior(values, entropicMvPerK[knot - 1], entropicMvPerK[knot], 0.15);
                }
            }
        });
    }

    /** Steps C dT/dt = heat - G (T - ambient) exactly, with its derivatives. */
    private void rows(int index, double[] values, NormalEquations equations) {
        HeatRecord record = records.get(index);
        double conductance = Math.exp(values[logConductance]);
        double tauS = Math.exp(values[logHeatCapacity]) / conductance;
        double rows = record.steps().mapToDouble(HeatStep::weight).sum();
        double weight = INDEPENDENT_ERRORS * record.importance() / (NOISE_K * NOISE_K * rows);
        SparseGradient gradient = new SparseGradient(values.length);
        for (List<HeatStep> part : record.parts()) {
            gradient.clear();
            double degC = part.get(0).temperatureDegC();
            for (HeatStep step : part.subList(1, part.size())) {
                double length = step.durationS() / tauS;
                double decay = Math.exp(-length);
                gradient.decay(decay, 0);
                double riseK =
                        (step.lossW() + entropicW(step, values, (1 - decay) / conductance, gradient)) / conductance;
                double gapK = degC - (record.ambientDegC(step) + values[ambientShifts[index]] + riseK);
                gradient.add(ambientShifts[index], 1 - decay);
                gradient.add(logHeatCapacity, gapK * decay * length);
                gradient.add(logConductance, -gapK * decay * length - (1 - decay) * riseK);
                degC -= (1 - decay) * gapK;
                gradient.addTo(equations, 1);
                equations.residual(degC - step.temperatureDegC(), weight * step.weight(), LOSS);
            }
        }
    }

    /** The reversible heat I T dOCV/dT. Its derivatives, times {@code factor}, are added to the gradient. */
    private double entropicW(HeatStep step, double[] values, double factor, SparseGradient gradient) {
        if (entropicMvPerK.length == 0) {
            return 0;
        }
        int interval = ENTROPIC_SOC.interval(step.soc());
        double share = ENTROPIC_SOC.share(interval, step.soc());
        double scale = step.currentA() * Thermodynamics.kelvin(step.temperatureDegC()) * VOLTS_PER_MILLIVOLT;
        gradient.add(entropicMvPerK[interval], factor * scale * (1 - share));
        gradient.add(entropicMvPerK[interval + 1], factor * scale * share);
        return scale * ((1 - share) * values[entropicMvPerK[interval]] + share * values[entropicMvPerK[interval + 1]]);
    }
}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.Thermal;
import io.celltwin.cell.internal.aging.Thermodynamics;
import io.celltwin.fitting.internal.circuit.FitSegment.Stretch;
import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.LeastSquares;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.RobustLoss;
import io.celltwin.fitting.internal.solver.Unknowns;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The least-squares problem of one thermal node, heated by a fitted circuit's losses and, if asked, by entropy. */
final class HeatProblem {
    private static final Knots ENTROPIC_SOC = new Knots(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1);
    private static final double VOLTS_PER_MILLIVOLT = 1e-3;

    /** Temperatures drift more slowly still than voltages, so a record holds few independent errors. */
    private static final double INDEPENDENT_ERRORS = 20;

    private static final double NOISE_K = 0.3;
    private static final RobustLoss LOSS = new RobustLoss.SoftAbsolute(3 * NOISE_K);
    private static final int MAX_STEPS = 30;
    private static final double TOLERANCE = 1e-4;

    /** One step with the heat that the circuit gave off in it. */
    record Heated(Step step, double soc, double lossW) {}

    /**
     * The stretches of one recording, each from its first current on.
     *
     * @param ambientDegC NaN to follow the file's column
     * @param ambientUnknown whether the fit may shift the ambient
     */
    record Track(List<List<Heated>> stretches, double importance, double ambientDegC, boolean ambientUnknown) {
        /** With the ambient that a replay would take: the file's, else the first temperature. */
        static Track of(CircuitEstimate estimate, int index) {
            FitSegment recording = estimate.recordings().get(index);
            double restA = recording.restA();
            List<List<Heated>> stretches = new ArrayList<>();
            for (Stretch stretch :
                    recording.firstTrace().hasTemperature() ? recording.stretches() : List.<Stretch>of()) {
                List<Heated> steps = new ArrayList<>();
                estimate.simulate(index, stretch, (step, startSoc, endSoc, voltageV, overpotentialV) -> {
                    if (!steps.isEmpty() || Math.abs(step.endA()) > restA) {
                        steps.add(new Heated(step, (startSoc + endSoc) / 2, step.currentA() * overpotentialV));
                    }
                });
                if (!steps.isEmpty()) {
                    stretches.add(steps);
                }
            }
            double firstDegC = recording.firstTrace().hasAmbient()
                    ? Double.NaN
                    : recording.firstTrace().temperatureDegC()[0];
            return new Track(stretches, recording.importance(estimate.cell().capacityAh()), firstDegC, false);
        }

        Track withAmbient(double degC, boolean unknown) {
            return new Track(stretches, importance, degC, unknown);
        }

        boolean measured() {
            return !stretches.isEmpty();
        }

        /** The temperature at which the cell was first put to work: a good first guess of the ambient. */
        double startDegC() {
            return stretches.get(0).get(0).step().temperatureDegC();
        }

        double ambientDegC(Step step) {
            return Double.isNaN(ambientDegC) ? step.ambientDegC() : ambientDegC;
        }

        double meanAmbientDegC() {
            return stretches.stream()
                    .flatMap(List::stream)
                    .mapToDouble(heated -> ambientDegC(heated.step()))
                    .average()
                    .orElseThrow();
        }
    }

    private final List<Track> tracks;
    private final Thermal typical;
    private final Unknowns unknowns = new Unknowns();
    private final int logHeatCapacity;
    private final int logConductance;
    private final int[] entropicMvPerK;
    private final int[] ambientShifts;

    HeatProblem(List<Track> tracks, Thermal typical, boolean entropic) {
        this.tracks = tracks;
        this.typical = typical;
        logHeatCapacity = logarithm(typical.heatCapacityJPerK());
        logConductance = logarithm(typical.conductanceWPerK());
        entropicMvPerK = IntStream.range(0, entropic ? ENTROPIC_SOC.size() : 0)
                .map(knot -> unknowns.add(0, -2, 2))
                .toArray();
        ambientShifts = tracks.stream()
                .mapToInt(track -> track.ambientUnknown() ? unknowns.add(0, -100, 100) : unknowns.add(0, 0, 0))
                .toArray();
    }

    private int logarithm(double guess) {
        return unknowns.add(Math.log(guess), Math.log(guess / 100), Math.log(guess * 100));
    }

    double[] solve() {
        return solve(unknowns.start(), track -> true);
    }

    double[] solve(double[] from, IntPredicate chosen) {
        return leastSquares(chosen).solve(from, MAX_STEPS, TOLERANCE);
    }

    double ambientDegC(int track, double[] values) {
        return tracks.get(track).meanAmbientDegC() + values[ambientShifts[track]];
    }

    /** A track's part of the cost, without priors. */
    double cost(int track, double[] values) {
        NormalEquations equations = new NormalEquations(values.length);
        rows(track, values, equations);
        return equations.cost();
    }

    /** A cell with these thermal parameters, rounded as they will be written. */
    Cell warmed(Cell cell, double[] values) {
        Circuit circuit = cell.circuit();
        double[] voltsPerK = Arrays.stream(entropicMvPerK)
                .mapToDouble(knot -> Math.rint(values[knot] * 1e3) / 1e6)
                .toArray();
        Parameter entropic = voltsPerK.length == 0 ? Parameter.ZERO : Parameter.overSoc(ENTROPIC_SOC.at(), voltsPerK);
        return cell.withThermal(new Thermal(
                        Numbers.round(Math.exp(values[logHeatCapacity]), 4),
                        Numbers.round(Math.exp(values[logConductance]), 4)))
                .withCircuit(new Circuit(
                        circuit.ocvV(),
                        circuit.r0Ohm(),
                        circuit.pairs(),
                        circuit.hysteresis(),
                        entropic,
                        circuit.coulombicEfficiency(),
                        circuit.selfDischargePerDay()));
    }

    void doubts(double[] values, IdentifiabilityWarnings doubts) {
        double[] deviations = leastSquares(track -> true).deviations(values);

        for (int unknown : new int[] {logHeatCapacity, logConductance}) {
            String name = unknown == logHeatCapacity ? "thermal.heat_capacity_J_per_K" : "thermal.conductance_W_per_K";
            if (unknowns.atBound(unknown, values)) {
                doubts.onBound(name);
            } else if (deviations[unknown] > 0.3) {
                doubts.undetermined(name);
            }
        }
    }

    private LeastSquares leastSquares(IntPredicate chosen) {
        return new LeastSquares(unknowns, (values, equations) -> {
            IntStream.range(0, tracks.size())
                    .filter(chosen)
                    .filter(track -> tracks.get(track).measured())
                    .forEach(track -> {
                        rows(track, values, equations);
                        equations.prior(values, ambientShifts[track], 0, 3);
                    });
            equations.prior(values, logHeatCapacity, Math.log(typical.heatCapacityJPerK()), 1);
            equations.prior(values, logConductance, Math.log(typical.conductanceWPerK()), 1);
            for (int knot = 0; knot < entropicMvPerK.length; knot++) {
                equations.prior(values, entropicMvPerK[knot], 0, 0.3);
                if (knot > 0) {
                    int[] neighbours = {entropicMvPerK[knot - 1], entropicMvPerK[knot]};
                    equations.prior(values, neighbours, new double[] {-1, 1}, 0.15);
                }
            }
        });
    }

    /** Steps C dT/dt = heat - G (T - ambient) exactly, with its derivatives. */
    private void rows(int index, double[] values, NormalEquations equations) {
        Track track = tracks.get(index);
        double conductance = Math.exp(values[logConductance]);
        double tauS = Math.exp(values[logHeatCapacity]) / conductance;
        double rows = track.stretches().stream()
                .flatMap(List::stream)
                .mapToDouble(heated -> heated.step().weight())
                .sum();
        double weight = INDEPENDENT_ERRORS * track.importance() / (NOISE_K * NOISE_K * rows);
        SparseGradient slopes = new SparseGradient(values.length);
        for (List<Heated> stretch : track.stretches()) {
            slopes.clear();
            double degC = stretch.get(0).step().temperatureDegC();
            for (Heated heated : stretch.subList(1, stretch.size())) {
                Step step = heated.step();
                double length = step.durationS() / tauS;
                double decay = Math.exp(-length);
                slopes.decay(decay, 0);
                double riseK =
                        (heated.lossW() + entropicW(heated, values, (1 - decay) / conductance, slopes)) / conductance;
                double gapK = degC - (track.ambientDegC(step) + values[ambientShifts[index]] + riseK);
                slopes.add(ambientShifts[index], 1 - decay);
                slopes.add(logHeatCapacity, gapK * decay * length);
                slopes.add(logConductance, -gapK * decay * length - (1 - decay) * riseK);
                degC -= (1 - decay) * gapK;
                slopes.addTo(equations, 1);
                equations.residual(degC - step.temperatureDegC(), weight * step.weight(), LOSS);
            }
        }
    }

    /** The reversible heat I T dOCV/dT. Its derivatives, times {@code factor}, go to the slopes. */
    private double entropicW(Heated heated, double[] values, double factor, SparseGradient slopes) {
        if (entropicMvPerK.length == 0) {
            return 0;
        }
        int interval = ENTROPIC_SOC.interval(heated.soc());
        double share = ENTROPIC_SOC.share(interval, heated.soc());
        double scale =
                heated.step().currentA() * Thermodynamics.of(heated.step().temperatureDegC()) * VOLTS_PER_MILLIVOLT;
        slopes.add(entropicMvPerK[interval], factor * scale * (1 - share));
        slopes.add(entropicMvPerK[interval + 1], factor * scale * share);
        return scale * ((1 - share) * values[entropicMvPerK[interval]] + share * values[entropicMvPerK[interval + 1]]);
    }
}

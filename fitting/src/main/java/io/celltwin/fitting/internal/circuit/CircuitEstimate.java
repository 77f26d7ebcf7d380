package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.AgedCell;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.circuit.FitSegment.Subsegment;
import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.fitting.internal.solver.Robust;
import io.celltwin.fitting.internal.thermal.HeatRecord;
import io.celltwin.fitting.internal.thermal.HeatRecord.HeatStep;
import io.celltwin.simulator.internal.engine.Twin;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A cell, and the state in which each segment found it.
 *
 * @param cell has no thermal part, so that its twin takes whatever temperature it is given
 * @param startSoc for each segment
 * @param health for each age
 */
record CircuitEstimate(Cell cell, List<FitSegment> segments, double[] startSoc, List<Health> health) {
    /** Errors below this are equal: no tester resolves them. */
    static final double NOISE_FLOOR_V = 3e-4;

    /** The standard deviation of normal errors over their median size. */
    private static final double DEVIATION_PER_MEDIAN = 1.4826;

    /** Receives each step of a simulation. */
    interface Observer {
        /**
         * {@code voltageV} is the step's mean or its last value, as the step was measured. The overpotential is the mean.
         */
        void step(Step step, double startSoc, double endSoc, double voltageV, double overpotentialV);
    }

    private Health healthOf(int segment) {
        return health.get(segments.get(segment).age());
    }

    /** The capacity when new. */
    double capacityAh() {
        return cell.capacityAh();
    }

    AgedCell aged(int segment) {
        return cell.at(healthOf(segment));
    }

    /** The SOC after a net charge from a segment's start. */
    double soc(int segment, double chargeAh) {
        return startSoc[segment] + chargeAh / aged(segment).capacityAh();
    }

    /** Drives the twin with a subsegment's current, at its measured temperature. */
    void simulate(int segment, Subsegment subsegment, Observer observer) {
        double startDegC = subsegment.steps().get(0).temperatureDegC();
        Twin twin = new Twin(cell, healthOf(segment), soc(segment, subsegment.offsetAh()), startDegC);
        AgedCell aged = aged(segment);
        double ocvV = aged.ocvV(twin.soc());
        for (Step step : subsegment.steps()) {
            double startSoc = twin.soc();
            double startOcvV = ocvV;
            double meanV = twin.advance(step.startA(), step.endA(), step.durationS(), step.temperatureDegC());
            ocvV = aged.ocvV(twin.soc());
            double voltageV = subsegment.averaged() ? meanV : twin.voltageV(step.endA());
            observer.step(step, startSoc, twin.soc(), voltageV, meanV - (startOcvV + ocvV) / 2);
        }
    }

    /** The residuals, simulated less measured, for each step. */
    double[] errorsV(int segment) {
        DoubleStream.Builder errorsV = DoubleStream.builder();
        for (Subsegment subsegment : segments.get(segment).subsegments()) {
            simulate(
                    segment,
                    subsegment,
                    (step, startSoc, endSoc, voltageV, overpotentialV) -> errorsV.add(voltageV - step.voltageV()));
        }
        return errorsV.build().toArray();
    }

    double rmseV(int segment) {
        return segments.get(segment).rootMeanSquare(errorsV(segment));
    }

    /** A segment's losses and temperatures, with the ambient of a replay: the file's, else the first temperature. */
    HeatRecord heat(int index) {
        FitSegment segment = segments.get(index);
        Trace first = segment.firstTrace();
        double restA = segment.restA();
        List<List<HeatStep>> parts = new ArrayList<>();
        for (Subsegment subsegment : first.hasTemperature() ? segment.subsegments() : List.<Subsegment>of()) {
            List<HeatStep> steps = new ArrayList<>();
            simulate(index, subsegment, (step, fromSoc, toSoc, voltageV, overpotentialV) -> {
                if (!steps.isEmpty() || Math.abs(step.endA()) > restA) {
                    steps.add(new HeatStep(
                            step.durationS(),
                            step.currentA(),
                            (fromSoc + toSoc) / 2,
                            step.currentA() * overpotentialV,
                            step.temperatureDegC(),
                            step.ambientDegC(),
                            step.weight()));
                }
            });
            if (!steps.isEmpty()) {
                parts.add(steps);
            }
        }
        double ambientDegC = first.hasAmbient() ? Double.NaN : first.temperatureDegC()[0];
        return new HeatRecord(segment.name(), parts, segment.importance(cell.capacityAh()), ambientDegC, false);
    }

    private DoubleStream rmsesV() {
        return IntStream.range(0, segments.size()).mapToDouble(this::rmseV);
    }

    double meanRmseV() {
        return rmsesV().average().orElseThrow();
    }

    /**
     * Each segment's expected error: the geometric mean of its own RMSE and that of all. Weighted so, the fit minimises the
     * sum of the segments' RMSEs, and one that no circuit can follow does not spoil the rest.
     */
    double[] noiseV() {
        return pooled(rmsesV().toArray());
    }

    /** The same from the median errors, on which the steep ends of a cycle have no pull. */
    double[] robustNoiseV() {
        return pooled(IntStream.range(0, segments.size())
                .mapToDouble(index -> DEVIATION_PER_MEDIAN
                        * Robust.median(Arrays.stream(errorsV(index)).map(Math::abs)))
                .toArray());
    }

    private static double[] pooled(double[] errorsV) {
        double meanV = Math.max(NOISE_FLOOR_V, Arrays.stream(errorsV).average().orElseThrow());
        return Arrays.stream(errorsV)
                .map(ownV -> Math.sqrt(meanV * Math.max(ownV, meanV / 3)))
                .toArray();
    }
}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.AgedCell;
import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.circuit.FitSegment.Subsegment;
import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.fitting.internal.thermal.HeatRecord;
import io.celltwin.fitting.internal.thermal.HeatRecord.HeatStep;
import io.celltwin.simulator.internal.engine.Twin;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A cell, and the state in which each recording found it.
 *
 * @param cell has no thermal part, so that its twin takes whatever temperature it is given
 * @param startSoc for each recording
 * @param health for each age
 */
record CircuitEstimate(Cell cell, List<FitSegment> segments, double[] startSoc, List<Health> health) {
    /** Hears of each step of a simulation. */
    interface Observer {
        /** The voltage is as the step was read: its mean or its last. The overpotential is the mean. */
        void step(Step step, double startSoc, double endSoc, double voltageV, double overpotentialV);
    }

    private Health healthOf(int segment) {
        return health.get(segments.get(segment).age());
    }

    AgedCell aged(int segment) {
        return cell.at(healthOf(segment));
    }

    /** The SOC after a net charge from a recording's start. */
    double soc(int segment, double chargeAh) {
        return startSoc[segment] + chargeAh / aged(segment).capacityAh();
    }

    /** Drives the twin with a stretch's current, at its measured temperature. */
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

    /** Simulated less measured, for each step. */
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

    /** A segment's losses and temperatures, with the ambient that a replay would take: the file's, else the first temperature. */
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
}

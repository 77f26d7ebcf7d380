package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.circuit.FitSegment.Stretch;
import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.simulator.internal.engine.Twin;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A cell, and the state in which each recording found it.
 *
 * @param cell has no thermal part, so that its twin takes whatever temperature it is given
 * @param startSoc for each recording
 * @param health for each age
 */
record CircuitEstimate(Cell cell, List<FitSegment> recordings, double[] startSoc, List<Health> health) {
    /** Hears of each step of a simulation. */
    interface Observer {
        /** The voltage is as the step was read: its mean or its last. The overpotential is the mean. */
        void step(Step step, double startSoc, double endSoc, double voltageV, double overpotentialV);
    }

    Health healthOf(int recording) {
        return health.get(recordings.get(recording).age());
    }

    /** The SOC after a net charge from a recording's start. */
    double soc(int recording, double chargeAh) {
        return startSoc[recording]
                + chargeAh / (cell.capacityAh() * healthOf(recording).capacitySoh());
    }

    /** Drives the twin with a stretch's current, at its measured temperature. */
    void simulate(int recording, Stretch stretch, Observer observer) {
        Twin twin = new Twin(
                cell, soc(recording, stretch.offsetAh()), stretch.steps().get(0).temperatureDegC());
        twin.setHealth(healthOf(recording));
        double ocvV = cell.ocvV(twin.soc());
        for (Step step : stretch.steps()) {
            double startSoc = twin.soc();
            double startOcvV = ocvV;
            double meanV = twin.advance(step.startA(), step.endA(), step.durationS(), step.temperatureDegC());
            ocvV = cell.ocvV(twin.soc());
            double voltageV = stretch.averaged() ? meanV : twin.voltageV(step.endA());
            observer.step(step, startSoc, twin.soc(), voltageV, meanV - (startOcvV + ocvV) / 2);
        }
    }

    /** Simulated less measured, for each step. */
    double[] errorsV(int recording) {
        DoubleStream.Builder errorsV = DoubleStream.builder();
        for (Stretch stretch : recordings.get(recording).stretches()) {
            simulate(
                    recording,
                    stretch,
                    (step, startSoc, endSoc, voltageV, overpotentialV) -> errorsV.add(voltageV - step.voltageV()));
        }
        return errorsV.build().toArray();
    }

    double rmseV(int recording) {
        return recordings.get(recording).rootMeanSquare(errorsV(recording));
    }
}

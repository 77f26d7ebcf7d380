package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.fitting.internal.circuit.FitSteps.Step;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.SparseGradient;
import io.celltwin.simulator.internal.engine.Relaxation;
import java.io.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of the twin's voltage along one subsegment, by forward sensitivities. The voltage itself always comes
 * from the twin. One pass here does the work of a pass of the twin for each of several hundred unknowns.
 */
final class VoltageSensitivities {
    /** A relaxing voltage forgets an unknown whose derivative has decayed below this. */
    private static final double NEGLIGIBLE_V = 1e-6;

    private final double[] values;
    private final boolean averaged;
    private final SparseGradient socGradient;
    private final int logResistanceFactor;
    private final double resistanceFactor;
    private final OcvCurve ocv;
    private final LogTable.Reader r0;
    private final List<RcSensitivity> pairs;
    private final @Nullable HysteresisSensitivity hysteresis;

    // Scratch: the derivatives of a lag's target, and of the logarithm of its length in time constants.
    private final SparseGradient target;
    private final SparseGradient logLength;

    private boolean charging;

    /** {@code socGradient} is that of the SOC, and {@code logResistanceFactor} the unknown of the age group. */
    VoltageSensitivities(
            CircuitUnknowns circuit,
            double[] values,
            boolean averaged,
            SparseGradient socGradient,
            int logResistanceFactor) {
        this.values = values;
        this.averaged = averaged;
        this.socGradient = socGradient;
        this.logResistanceFactor = logResistanceFactor;
        resistanceFactor = Math.exp(values[logResistanceFactor]);
        target = new SparseGradient(values.length);
        logLength = new SparseGradient(values.length);
        ocv = circuit.ocv;
        r0 = circuit.r0.new Reader(values);
        pairs = circuit.pairs.stream().map(RcSensitivity::new).toList();
        hysteresis = circuit.hysteresis == null ? null : new HysteresisSensitivity(circuit.hysteresis);
    }

    /** Takes a step, and adds the derivatives of the voltage that was read in it to the open row. */
    void step(Step step, double startSoc, double endSoc, NormalEquations equations) {
        charging = step.currentA() == 0 ? charging : step.currentA() > 0;
        for (RcSensitivity pair : pairs) {
            pair.step(step, startSoc, endSoc, equations);
        }
        if (hysteresis != null) {
            hysteresis.step(startSoc, endSoc, equations);
        }
        double soc = averaged ? (startSoc + endSoc) / 2 : endSoc;
        double currentA = resistanceFactor * step.endA();
        target.clear();
        double dropV = currentA * r0.read(soc, step.temperatureDegC(), step.endA() > 0, currentA, target);
        target.addTo(equations, 1);
        equations.derivative(logResistanceFactor, dropV);
        socGradient.addTo(equations, ocv.addGradient(values, soc, equations) + currentA * r0.socSlope());
    }

    /** A first-order lag, with the gradient of its voltage. */
    private class Lag {
        private final Relaxation relaxation = new Relaxation();
        private final SparseGradient gradient = new SparseGradient(values.length);
        private double length;
        private double meanDecay;

        /** Sets a step's length in time constants, and returns how late in it the target has its mean effect. */
        double setStep(double timeConstants) {
            length = timeConstants;
            relaxation.setStep(length);
            double gain = 1 - relaxation.decay();
            meanDecay = length < 1e-6 ? 1 : gain / length;
            return length < 1e-3 || averaged ? 0.5 : (1 - meanDecay) / gain;
        }

        /** Relaxes towards a target. Its gradient and that of the step's length are in the two scratch gradients. */
        void relax(double targetV, NormalEquations equations) {
            double decay = relaxation.decay();
            double gapV = relaxation.voltageV() - targetV;
            if (averaged) {
                gradient.addTo(equations, meanDecay);
                target.addTo(equations, 1 - meanDecay);
                logLength.addTo(equations, gapV * (decay - meanDecay));
            }
            gradient.decay(decay, NEGLIGIBLE_V);
            gradient.add(target, 1 - decay);
            gradient.add(logLength, -gapV * decay * length);
            if (!averaged) {
                gradient.addTo(equations, 1);
            }
            relaxation.setTarget(targetV, targetV);
            relaxation.commit();
        }
    }

    private final class RcSensitivity {
        private final Lag lag = new Lag();
        private final LogTable.Reader resistance;
        private final LogTable.@Nullable Reader saturation;
        private final SparseGradient saturationGradient = new SparseGradient(values.length);
        private final SparseGradient tauGradient = new SparseGradient(values.length);
        private final double tauS;

        RcSensitivity(CircuitUnknowns.RcUnknowns pair) {
            resistance = pair.resistance().new Reader(values);
            saturation = pair.saturation() == null ? null : pair.saturation().new Reader(values);
            tauS = pair.tau().new Reader(values).read(0.5, Cell.ROOM_DEGC, false, 1, tauGradient);
        }

        void step(Step step, double startSoc, double endSoc, NormalEquations equations) {
            logLength.clear();
            logLength.add(tauGradient, -1 / tauS);
            double late = lag.setStep(step.durationS() / tauS);
            double soc = startSoc + late * (endSoc - startSoc);
            double currentA = step.startA() + late * (step.endA() - step.startA());
            saturationGradient.clear();
            double saturationA = saturation == null
                    ? Double.POSITIVE_INFINITY
                    : saturation.read(soc, step.temperatureDegC(), charging, 1, saturationGradient);
            double driveA = RcPair.driveA(currentA, saturationA);
            double factor = resistanceFactor * driveA;
            target.clear();
            double ohm = resistance.read(soc, step.temperatureDegC(), charging, factor, target);
            if (saturation != null) {
                double ratio = currentA / saturationA;
                double driveSlope = driveA / saturationA - ratio / Math.sqrt(1 + ratio * ratio);
                target.add(saturationGradient, resistanceFactor * ohm * driveSlope);
            }
            target.add(socGradient, factor * resistance.socSlope());
            target.add(logResistanceFactor, factor * ohm);

            lag.relax(factor * ohm, equations);
        }
    }

    private final class HysteresisSensitivity {
        private final Lag lag = new Lag();
        private final LogTable.Reader voltage;
        private final SparseGradient rateGradient = new SparseGradient(values.length);
        private final double rate;

        HysteresisSensitivity(CircuitUnknowns.HysteresisUnknowns loop) {
            voltage = loop.voltage().new Reader(values);
            rate = loop.rate().new Reader(values).read(0.5, Cell.ROOM_DEGC, false, 1, rateGradient);
        }

        void step(double startSoc, double endSoc, NormalEquations equations) {
            double late = lag.setStep(rate * Math.abs(endSoc - startSoc));
            int sign = charging ? 1 : -1;
            target.clear();
            double targetV =
                    sign * voltage.read(startSoc + late * (endSoc - startSoc), Cell.ROOM_DEGC, charging, sign, target);
            target.add(socGradient, sign * voltage.socSlope());
            logLength.clear();
            logLength.add(rateGradient, 1 / rate);
            lag.relax(targetV, equations);
        }
    }
}

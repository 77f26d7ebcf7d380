package io.celltwin.cell.internal.aging;

import io.celltwin.support.internal.Durations;
import java.util.function.DoubleUnaryOperator;

/** Schmalstieg et al., Journal of Power Sources 257, 2014, for an NMC111 cell. Voltages are open-circuit voltages. */
public record Schmalstieg2014() implements AgingLaw {

    /** Throughput is counted as that of the paper's cell, so that the law suits any size. */
    private static final double PAPER_CAPACITY_AH = 2.15;

    private static final int RMS_POINTS = 16;

    @Override
    public DegradationState start(DoubleUnaryOperator ocvV) {
        return new DegradationState() {
            private final PowerSum calendarLoss = new PowerSum(0.75);
            private final PowerSum calendarGain = new PowerSum(0.75);
            private final PowerSum cycleLoss = new PowerSum(0.5);
            private final PowerSum cycleGain = new PowerSum(1);

            @Override
            public void addTime(Stress stress, double seconds) {
                double volts = ocvV.applyAsDouble(stress.soc());
                double kelvin = Thermodynamics.kelvin(stress.temperatureDegC());
                double days = seconds / Durations.DAY_S;
                calendarLoss.add((7.543 * volts - 23.75) * 1e6 * Math.exp(-6976 / kelvin), days);
                calendarGain.add((5.270 * volts - 16.32) * 1e5 * Math.exp(-5986 / kelvin), days);
            }

            @Override
            public void addHalfCycles(Stress stress, boolean charging, double count) {
                double volts = rmsVoltage(ocvV, stress);
                double depth = stress.depth();
                double throughputAh = count * depth * PAPER_CAPACITY_AH;
                cycleLoss.add(7.348e-3 * Math.pow(volts - 3.667, 2) + 7.6e-4 + 4.081e-3 * depth, throughputAh);
                cycleGain.add(2.153e-4 * Math.pow(volts - 3.725, 2) - 1.521e-5 + 2.798e-4 * depth, throughputAh);
            }

            @Override
            public double capacityLoss() {
                return calendarLoss.value() + cycleLoss.value();
            }

            @Override
            public double resistanceGain() {
                return calendarGain.value() + cycleGain.value();
            }
        };
    }

    private static double rmsVoltage(DoubleUnaryOperator ocvV, Stress cycle) {
        double squares = 0;
        for (int i = 0; i < RMS_POINTS; i++) {
            double volts = ocvV.applyAsDouble(cycle.soc() + cycle.depth() * ((i + 0.5) / RMS_POINTS - 0.5));
            squares += volts * volts;
        }
        return Math.sqrt(squares / RMS_POINTS);
    }
}

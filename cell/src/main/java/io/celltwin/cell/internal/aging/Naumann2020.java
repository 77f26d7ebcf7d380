package io.celltwin.cell.internal.aging;

import java.util.function.DoubleUnaryOperator;

/**
 * Naumann et al., Journal of Energy Storage 2018 (calendar) and Journal of Power Sources 2020 (cycles), for an LFP cell.
 * Where the coefficients in SimSES and BLAST-Lite differ, these are those of SimSES, from the authors' institute.
 */
public record Naumann2020() implements AgingLaw {

    private static final double REFERENCE_DEGC = 25;
    private static final double PERCENT = 0.01;

    @Override
    public DegradationState start(DoubleUnaryOperator ocvV) {
        return new DegradationState() {
            private final PowerSum calendarLoss = new PowerSum(0.5);
            private final PowerSum calendarGain = new PowerSum(1);
            private final PowerSum cycleLoss = new PowerSum(0.5);
            private final PowerSum cycleGain = new PowerSum(1);

            @Override
            public void addTime(Stress stress, double seconds) {
                double offset = stress.soc() - 0.5;
                double lossSpeed = Thermodynamics.arrhenius(17126, stress.temperatureDegC(), REFERENCE_DEGC);
                double gainSpeed = Thermodynamics.arrhenius(71827, stress.temperatureDegC(), REFERENCE_DEGC);
                calendarLoss.add(1.2571e-5 * lossSpeed * (2.8575 * cube(offset) + 0.60225), seconds);
                calendarGain.add(3.4194e-10 * gainSpeed * (-3.3903 * offset * offset + 1.5604), seconds);
            }

            @Override
            public void addHalfCycles(Stress stress, boolean charging, double count) {
                double rateC = charging ? stress.chargeC() : stress.dischargeC();
                double depth = stress.depth();
                double fullCycles = count * depth / 2;
                cycleLoss.add(PERCENT * (0.0630 * rateC + 0.0971) * (4.0253 * cube(depth - 0.6) + 1.0923), fullCycles);
                cycleGain.add(PERCENT * (0.0021 - 0.0020 * rateC) * (6.8477 * cube(depth - 0.5) + 0.9182), fullCycles);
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

    private static double cube(double value) {
        return value * value * value;
    }
}

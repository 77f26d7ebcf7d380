package io.celltwin.cell.internal.aging;

import java.util.function.DoubleUnaryOperator;

/** Xu et al., IEEE Transactions on Smart Grid 9(2), 2018, for an LMO cell. It has no resistance term and no knee. */
public record Xu2018() implements AgingLaw {

    private static final double K_TEMPERATURE_PER_K = 0.0693;
    private static final double REFERENCE_K = 298.15;
    private static final double K_SOC = 1.04;
    private static final double REFERENCE_SOC = 0.5;
    private static final double K_TIME_PER_S = 4.14e-10;
    private static final double K_DEPTH_1 = 1.40e5;
    private static final double K_DEPTH_2 = -0.501;
    private static final double K_DEPTH_3 = -1.23e5;
    private static final double SEI_SHARE = 0.0575;
    private static final double SEI_SPEED = 121;

    @Override
    public DegradationState start(DoubleUnaryOperator ocvV) {
        return new DegradationState() {
            private double linearFade;

            @Override
            public void addTime(Stress stress, double seconds) {
                linearFade += K_TIME_PER_S * seconds * socAndTemperatureStress(stress);
            }

            @Override
            public void addHalfCycles(Stress stress, boolean charging, double count) {
                linearFade += count / 2 * depthStress(stress.depth()) * socAndTemperatureStress(stress);
            }

            @Override
            public double capacityLoss() {
                return loss(linearFade);
            }
        };
    }

    static double loss(double linearFade) {
        return SEI_SHARE * (1 - Math.exp(-SEI_SPEED * linearFade)) + (1 - SEI_SHARE) * (1 - Math.exp(-linearFade));
    }

    static double depthStress(double depth) {
        return 1 / (K_DEPTH_1 * Math.pow(depth, K_DEPTH_2) + K_DEPTH_3);
    }

    private static double socAndTemperatureStress(Stress stress) {
        double kelvin = Thermodynamics.kelvin(stress.temperatureDegC());
        return Math.exp(K_SOC * (stress.soc() - REFERENCE_SOC)
                + K_TEMPERATURE_PER_K * (kelvin - REFERENCE_K) * REFERENCE_K / kelvin);
    }
}

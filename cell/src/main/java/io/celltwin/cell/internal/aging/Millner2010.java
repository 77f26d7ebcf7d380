package io.celltwin.cell.internal.aging;

import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Millner, IEEE CITRES 2010. The paper's intervals are rainflow cycles here: a triangular cycle's normalised deviation of
 * SOC is its depth. The factor (1 - L) on each increment integrates to an exponential.
 *
 * @param calendarLifeYears the years of storage that cost about 20 %; infinite to leave the calendar term out
 */
public record Millner2010(double calendarLifeYears) implements AgingLaw {

    static final List<String> KEYS = List.of("calendar_life_years");

    private static final double K_CYCLE = 3.66e-5;
    private static final double K_SWING = 0.717;
    private static final double K_SOC = 0.916;
    private static final double K_TEMPERATURE_PER_K = 0.0693;
    private static final double REFERENCE_K = 298;
    private static final double END_OF_LIFE_LOSS = 0.2;

    static Millner2010 read(Node node) {
        return new Millner2010(node.number("calendar_life_years", Range.of(0.01, 1000), Double.POSITIVE_INFINITY));
    }

    @Override
    public Map<String, Object> plain() {
        return Double.isFinite(calendarLifeYears) ? Map.of("calendar_life_years", calendarLifeYears) : Map.of();
    }

    @Override
    public DegradationState start(DoubleUnaryOperator ocvV) {
        return new DegradationState() {
            private double linearFade;

            @Override
            public void addTime(Stress stress, double seconds) {
                double lives = seconds / (calendarLifeYears * Durations.YEAR_S);
                linearFade += END_OF_LIFE_LOSS * lives * socAndTemperatureStress(stress);
            }

            @Override
            public void addHalfCycles(Stress stress, boolean charging, double count) {
                double fullCycles = count * stress.depth() / 2;
                double swing =
                        (stress.depth() - 1) / K_SWING * REFERENCE_K / Thermodynamics.kelvin(stress.temperatureDegC());
                linearFade += K_CYCLE * fullCycles * Math.exp(swing) * socAndTemperatureStress(stress);
            }

            @Override
            public double capacityLoss() {
                return 1 - Math.exp(-linearFade);
            }
        };
    }

    private static double socAndTemperatureStress(Stress stress) {
        double kelvin = Thermodynamics.kelvin(stress.temperatureDegC());
        return Math.exp(K_SOC * (stress.soc() - 0.5) / 0.25
                + K_TEMPERATURE_PER_K * (kelvin - REFERENCE_K) * REFERENCE_K / kelvin);
    }
}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.cell.internal.Thermal;
import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.support.internal.Numbers;
import java.util.List;

/** Round figures for a nickel-based energy cell of any size, to stand in for what was not measured. */
public final class TypicalCell {
    private static final double[] SOC = {0, 0.03, 0.1, 0.2, 0.4, 0.6, 0.8, 0.9, 1};
    private static final double[] OCV_V = {2.5, 3.1, 3.35, 3.48, 3.63, 3.82, 4.02, 4.08, 4.19};

    private TypicalCell() {}

    public static Cell of(double capacityAh) {
        Circuit circuit = new Circuit(
                Parameter.overSoc(SOC, OCV_V),
                resistance(0.08, capacityAh),
                List.of(new RcPair(resistance(0.06, capacityAh), Parameter.of(60))));
        return Cell.of("typical", capacityAh, new VoltageLimits(2.5, 4.2), circuit)
                .withThermal(thermal(capacityAh));
    }

    /** Heat capacity goes with volume, and cooling in still air with area. */
    public static Thermal thermal(double capacityAh) {
        return new Thermal(Numbers.round(16 * capacityAh, 3), Numbers.round(0.05 * Math.pow(capacityAh, 2.0 / 3), 3));
    }

    private static Parameter resistance(double dropAtOneCV, double capacityAh) {
        return new Parameter.Arrhenius(Parameter.of(Numbers.round(dropAtOneCV / capacityAh, 3)), 25e3, 25);
    }
}

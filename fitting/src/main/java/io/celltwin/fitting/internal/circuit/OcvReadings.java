package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.VoltageLimits;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.RobustLoss;
import io.celltwin.fitting.internal.solver.Unknowns;
import io.celltwin.traces.internal.CellLog.OcvTable;

/**
 * A source's own table of open-circuit voltage, as evidence for the fitted curve. Its SOC and the twin's agree at full.
 * Where its zero lies depends on how it was measured, so that is an unknown.
 */
final class OcvReadings {
    /**
     * The effective sample size of a whole table, whose readings are each good to {@link #ERROR_SHARE} of the voltage's
     * span.
     */
    private static final double READINGS = 100;

    private static final double ERROR_SHARE = 0.005;
    private static final double ZERO_DEVIATION = 0.05;

    private final OcvTable table;
    private final OcvCurve curve;
    private final double errorV;
    private final int socAtZero;

    OcvReadings(OcvTable table, OcvCurve curve, VoltageLimits limits, Unknowns unknowns) {
        this.table = table;
        this.curve = curve;
        errorV = ERROR_SHARE * limits.spanV();
        socAtZero = unknowns.add(0.02, -0.3, 0.3);
    }

    void rows(double[] values, NormalEquations equations) {
        RobustLoss loss = new RobustLoss.PseudoHuber(2 * errorV);
        double weight = READINGS / table.soc().length / (errorV * errorV);
        for (int row = 0; row < table.soc().length; row++) {
            double depth = 1 - table.soc()[row];
            double soc = 1 - depth * (1 - values[socAtZero]);
            equations.derivative(socAtZero, depth * curve.addGradient(values, soc, equations));
            equations.residual(curve.voltageV(values, soc) - table.ocvV()[row], weight, loss);
        }
        equations.prior(values, socAtZero, 0, ZERO_DEVIATION);
    }
}

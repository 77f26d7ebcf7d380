package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.aging.StressFactors;
import io.celltwin.cell.internal.aging.StressFactors.Axis;
import io.celltwin.cell.internal.aging.Thermodynamics;
import io.celltwin.fitting.internal.solver.Knots;
import java.util.List;
import java.util.stream.IntStream;

/** The form of one stress factor under fit. Its logarithm is linear in its coefficients. */
enum FactorForm {
    /** The coefficient is the activation energy over the gas constant, in kilokelvin. */
    ARRHENIUS("temperature", Axis.TEMPERATURE, 5, 10),
    TEMPERATURE_TABLE("temperature", Axis.TEMPERATURE, 5, 1.5),
    SOC_TABLE("SOC", Axis.SOC, 0.015, 0.5),
    DEPTH("depth", Axis.DEPTH, 0.04, 2),
    CHARGE_RATE("charge rate", Axis.CHARGE_RATE, 0.04, 5),
    DISCHARGE_RATE("discharge rate", Axis.DISCHARGE_RATE, 0.04, 2);

    /** The activation energy of a coefficient of 1. */
    static final double ENERGY_UNIT_J_PER_MOL = 1000 * Thermodynamics.GAS_CONSTANT_J_PER_MOL_K;

    private static final int MOST_LEVELS = 13;

    final String words;
    final Axis axis;

    /** The prior's standard deviation of a coefficient, or of the difference between a table's neighbours. */
    final double deviation;

    private final double resolution;

    FactorForm(String words, Axis axis, double resolution, double deviation) {
        this.words = words;
        this.axis = axis;
        this.resolution = resolution;
        this.deviation = deviation;
    }

    /** The least coefficient. Cold can speed up the wear of cycling, by plating lithium, but never that of time. */
    double least(TermForm.Kind kind) {
        if (this == ARRHENIUS) {
            return kind.countsCycles() ? -6 : 0;
        }
        return -most();
    }

    /** The largest coefficient. An activation energy of 100 kJ/mol is about the highest that cells show. */
    double most() {
        return this == ARRHENIUS ? 12 : 30;
    }

    boolean tabled() {
        return this == TEMPERATURE_TABLE || this == SOC_TABLE;
    }

    /** The distinct levels at which the conditions tried this stress. */
    Knots levels(List<AgingCondition> conditions) {
        double[] all = conditions.stream()
                .map(AgingCondition::stress)
                .mapToDouble(axis::of)
                .sorted()
                .toArray();
        double[] distinct = new double[all.length];
        int count = 0;
        for (double value : all) {
            if (count == 0 || value - distinct[count - 1] >= resolution) {
                distinct[count++] = value;
            }
        }
        int kept = Math.min(count, MOST_LEVELS);
        double spacing = kept > 1 ? (count - 1.0) / (kept - 1) : 0;
        return new Knots(IntStream.range(0, kept)
                .mapToDouble(index -> distinct[(int) Math.round(index * spacing)])
                .toArray());
    }

    int coefficients(Knots levels) {
        return tabled() ? levels.size() : 1;
    }

    /** What multiplies each coefficient in the factor's logarithm. */
    double[] basis(Knots levels, double value) {
        double[] basis = new double[coefficients(levels)];
        switch (this) {
            case ARRHENIUS ->
                basis[0] = Thermodynamics.arrheniusArgument(ENERGY_UNIT_J_PER_MOL, value, StressFactors.REFERENCE_DEGC);
            case TEMPERATURE_TABLE, SOC_TABLE -> {
                int interval = levels.interval(value);
                double share = levels.share(interval, value);
                basis[interval] = 1 - share;
                if (share > 0) {
                    basis[interval + 1] = share;
                }
            }
            case DEPTH, CHARGE_RATE, DISCHARGE_RATE -> basis[0] = Math.log(value / levels.at()[levels.size() - 1]);
        }
        return basis;
    }
}

package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.aging.Thermodynamics;
import io.celltwin.fitting.internal.solver.Knots;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A factor by which a condition may speed up a term of an aging law. Its logarithm is linear in its coefficients. */
enum StressFactor {
    /** The coefficient is the activation energy over the gas constant, in kilokelvin. */
    ARRHENIUS("temperature", AgingCondition::temperatureDegC, 5, 10),
    TEMPERATURE_TABLE("temperature", AgingCondition::temperatureDegC, 5, 1.5),
    SOC_TABLE("SOC", AgingCondition::soc, 0.015, 0.5),
    DEPTH("depth", AgingCondition::depth, 0.04, 2),
    CHARGE_RATE("charge rate", AgingCondition::chargeC, 0.04, 5),
    DISCHARGE_RATE("discharge rate", AgingCondition::dischargeC, 0.04, 2);

    private static final double REFERENCE_K = 298.15;
    private static final int MOST_LEVELS = 13;

    private final String words;

    @SuppressWarnings("ImmutableEnumChecker") // An accessor of a record has no state.
    private final ToDoubleFunction<AgingCondition> level;

    private final double resolution;
    private final double deviation;

    StressFactor(String words, ToDoubleFunction<AgingCondition> level, double resolution, double deviation) {
        this.words = words;
        this.level = level;
        this.resolution = resolution;
        this.deviation = deviation;
    }

    String words() {
        return words;
    }

    /** How large a coefficient, or a step between a table's neighbours, is expected to be before any data. */
    double deviation() {
        return deviation;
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
        double[] all = conditions.stream().mapToDouble(level).sorted().toArray();
        double[] distinct = new double[all.length];
        int count = 0;
        for (double value : all) {
            if (count == 0 || value - distinct[count - 1] >= resolution) {
                distinct[count++] = value;
            }
        }
        int kept = Math.min(count, MOST_LEVELS);
        double stride = kept > 1 ? (count - 1.0) / (kept - 1) : 0;
        return new Knots(IntStream.range(0, kept)
                .mapToDouble(index -> distinct[(int) Math.round(index * stride)])
                .toArray());
    }

    int coefficients(Knots levels) {
        return tabled() ? levels.size() : 1;
    }

    /** What multiplies each coefficient in the factor's logarithm. */
    double[] basis(Knots levels, AgingCondition condition) {
        return basis(levels, level.applyAsDouble(condition));
    }

    double[] basis(Knots levels, double value) {
        double[] basis = new double[coefficients(levels)];
        switch (this) {
            case ARRHENIUS -> basis[0] = 1000 * (1 / REFERENCE_K - 1 / Thermodynamics.of(value));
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

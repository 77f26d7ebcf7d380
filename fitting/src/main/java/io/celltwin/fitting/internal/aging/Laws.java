package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.cell.internal.aging.PowerLaw;
import io.celltwin.cell.internal.aging.StressFactors;
import io.celltwin.cell.internal.aging.StressFactors.Axis;
import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns fitted laws into the twin's general power law. */
final class Laws {
    private static final double JOULES_PER_MOL_KILOKELVIN = 8314.46;
    private static final int DIGITS = 4;

    /** The twin interpolates factors linearly and the fit their logarithms, so a steep factor gets points in between. */
    private static final double LARGEST_RATIO = 2;

    private static final int MOST_POINTS_BETWEEN = 8;

    private Laws() {}

    static Aging aging(Law capacity, Law resistance) {
        return Aging.of(new PowerLaw(terms(capacity), terms(resistance), null));
    }

    private static List<PowerLaw.Term> terms(Law law) {
        return law.terms().stream().map(Laws::term).toList();
    }

    private static PowerLaw.Term term(Law.Term term) {
        double energyJPerMol = 0;
        double coefficient = term.rate();
        List<StressFactors.Table> tables = new ArrayList<>();
        for (Law.Factor factor : term.factors()) {
            if (factor.effect() == StressFactor.ARRHENIUS) {
                energyJPerMol = Numbers.round(factor.coefficients()[0] * JOULES_PER_MOL_KILOKELVIN, DIGITS);
            } else {
                double[] levels = points(factor);
                double largest = Arrays.stream(levels).map(factor::at).max().orElseThrow();
                double[] values = Arrays.stream(levels)
                        .map(level -> Numbers.round(factor.at(level) / largest, DIGITS))
                        .toArray();
                tables.add(new StressFactors.Table(axis(factor.effect()), new Curve(levels, values)));
                coefficient *= largest;
            }
        }
        return new PowerLaw.Term(
                term.shape().kind().countsCycles() ? PowerLaw.Clock.FULL_CYCLES : PowerLaw.Clock.DAYS,
                Numbers.round(coefficient, DIGITS),
                Numbers.round(term.exponent(), DIGITS),
                new StressFactors(energyJPerMol, tables));
    }

    /** The tested levels, and more between them where the factor is steep. Beyond them the factor holds. */
    private static double[] points(Law.Factor factor) {
        double[] levels = factor.levels().at();
        DoubleStream.Builder points = DoubleStream.builder().add(levels[0]);
        for (int level = 1; level < levels.length; level++) {
            double from = levels[level - 1];
            double width = levels[level] - from;
            double steepness = Math.abs(Math.log(factor.at(levels[level]) / factor.at(from))) / Math.log(LARGEST_RATIO);
            int parts = (int) Math.min(MOST_POINTS_BETWEEN, Math.max(1, Math.ceil(steepness)));
            IntStream.rangeClosed(1, parts).forEach(part -> points.add(from + width * part / parts));
        }
        return points.build()
                .map(point -> Numbers.round(point, DIGITS))
                .distinct()
                .toArray();
    }

    private static Axis axis(StressFactor effect) {
        return switch (effect) {
            case ARRHENIUS, TEMPERATURE_TABLE -> Axis.TEMPERATURE;
            case SOC_TABLE -> Axis.SOC;
            case DEPTH -> Axis.DEPTH;
            case CHARGE_RATE -> Axis.CHARGE_RATE;
            case DISCHARGE_RATE -> Axis.DISCHARGE_RATE;
        };
    }
}

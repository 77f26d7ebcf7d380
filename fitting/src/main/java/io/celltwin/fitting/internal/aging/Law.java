package io.celltwin.fitting.internal.aging;

import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import io.celltwin.fitting.internal.solver.Knots;
import java.util.List;
import java.util.stream.Stream;

/** A fitted sum of power laws, in the closed form that it takes under one steady condition. */
record Law(List<Term> terms) {
    static final Law NONE = new Law(List.of());

    /** One stress's factor: the exponential of its basis times the coefficients. */
    record Factor(StressFactor effect, Knots levels, double[] coefficients) {
        double at(AgingCondition condition) {
            return exp(effect.basis(levels, condition));
        }

        double at(double level) {
            return exp(effect.basis(levels, level));
        }

        private double exp(double[] basis) {
            double sum = 0;
            for (int index = 0; index < basis.length; index++) {
                sum += basis[index] * coefficients[index];
            }
            return Math.exp(sum);
        }
    }

    /** rate x factors x age^exponent. */
    record Term(TermForm shape, double rate, double exponent, List<Factor> factors) {
        double value(AgingCondition condition, Checkup checkup) {
            double age = shape.kind().age(condition, checkup);
            if (age == 0) {
                return 0;
            }
            double value = rate * Math.pow(age, exponent);
            for (Factor factor : factors) {
                value *= factor.at(condition);
            }
            return value;
        }
    }

    /** The change from a fade's first point to another. */
    double change(FadeSeries fade, FadeSeries.Point point) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.value(fade.condition(), point.checkup()) - term.value(fade.condition(), fade.reference());
        }
        return sum;
    }

    double rmse(FadeSeries fade) {
        return Math.sqrt(fade.points().stream()
                .mapToDouble(point -> Math.pow(change(fade, point) - point.change(), 2))
                .average()
                .orElseThrow());
    }

    Law plus(Law other) {
        return new Law(Stream.concat(terms.stream(), other.terms.stream()).toList());
    }

    List<TermForm> shapes() {
        return terms.stream().map(Term::shape).toList();
    }
}

package io.celltwin.fitting.internal.aging;

import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.LeastSquares;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.Robust;
import io.celltwin.fitting.internal.solver.RobustLoss;
import io.celltwin.fitting.internal.solver.Unknowns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/**
 * Finds the numbers of a law whose terms have given shapes. The logarithm of a term is linear in its unknowns: a size,
 * an exponent and the coefficients of its stresses. So each check-up is reduced, once, to one basis vector a term.
 */
final class LawProblem {
    /** A check-up that misses by this many times the median miss is an outlier or a regeneration: it counts little. */
    private static final double OUTLIER_MISSES = 3.5;

    /** The priors are weighed against check-ups that are each good to this much. */
    private static final double CHECKUP_ERROR = 0.01;

    private static final int MAX_STEPS = 100;
    private static final double TOLERANCE = 1e-5;

    /** A term's unknowns start at {@code first}. Its size is its value at {@code typicalAge}. */
    private record Layout(TermForm shape, int first, double typicalAge, List<Knots> levels) {}

    /** The bases of each term at a check-up and at its reference; empty where the term is still zero. */
    private record Row(FadeSeries fade, double change, double[][] basis, double[][] referenceBasis) {}

    private final Unknowns unknowns = new Unknowns();
    private final List<Layout> layouts = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final RobustLoss loss;
    private final double[] solution;

    LawProblem(List<TermForm> shapes, List<FadeSeries> fades) {
        double typicalChange = fades.stream()
                .mapToDouble(fade -> fade.points().get(fade.points().size() - 1).change())
                .average()
                .orElseThrow();
        for (TermForm shape : shapes) {
            layouts.add(layOut(shape, fades, Math.max(1e-3, typicalChange) / shapes.size()));
        }
        for (FadeSeries fade : fades) {
            double[][] reference = bases(fade.condition(), fade.reference());
            for (FadeSeries.Point point : fade.points().subList(1, fade.points().size())) {
                rows.add(new Row(fade, point.change(), bases(fade.condition(), point.checkup()), reference));
            }
        }
        // The robust loss has local minima, so a convex one leads the way.
        double[] near = problem(fade -> true, new RobustLoss.SoftAbsolute(CHECKUP_ERROR))
                .solve(unknowns.start(), MAX_STEPS, TOLERANCE);
        Law rough = law(near);
        double miss = Robust.median(fades.stream()
                .flatMapToDouble(fade -> fade.points().stream()
                        .skip(1)
                        .mapToDouble(point -> Math.abs(rough.change(fade, point) - point.change()))));
        double scale = Math.max(CHECKUP_ERROR / 2, OUTLIER_MISSES * miss);
        // On the slope of a knee a small error in time is a large one in capacity, but no outlier.
        boolean knee = shapes.stream().anyMatch(shape -> shape.kind().knee());
        loss = knee ? new RobustLoss.SoftAbsolute(scale) : new RobustLoss.Cauchy(scale);
        solution = problem(fade -> true, loss).solve(near, MAX_STEPS, TOLERANCE);
    }

    Law law() {
        return law(solution);
    }

    /** The law that the other conditions give. */
    Law lawWithout(FadeSeries left) {
        Predicate<FadeSeries> others =
                fade -> !fade.condition().name().equals(left.condition().name());
        return law(problem(others, loss).solve(solution, MAX_STEPS, TOLERANCE));
    }

    /** Names the exponents that ended on a bound, and the stresses about which the data say little. */
    void doubts(String quantity, IdentifiabilityWarnings doubts) {
        double[] deviations = problem(fade -> true, loss).deviations(solution);

        for (Layout layout : layouts) {
            String term = quantity + "'s " + layout.shape().kind().words;
            if (unknowns.atBound(layout.first() + 1, solution)) {
                doubts.onBound("the exponent of " + term);
            }
            int next = layout.first() + 2;
            for (int index = 0; index < layout.levels().size(); index++) {
                StressFactor effect = layout.shape().effects().get(index);
                if (unknowns.atBound(next, solution)) {
                    doubts.onBound("the effect of " + effect.words() + " on " + term);
                } else if (!effect.tabled() && deviations[next] > Math.abs(solution[next])) {
                    doubts.undetermined("the effect of " + effect.words() + " on " + term);
                }
                next += effect.coefficients(layout.levels().get(index));
            }
        }
    }

    private Layout layOut(TermForm shape, List<FadeSeries> fades, double typicalChange) {
        TermForm.Kind kind = shape.kind();
        double typicalAge = fades.stream()
                .mapToDouble(fade -> kind.age(
                        fade.condition(),
                        fade.points().get(fade.points().size() - 1).checkup()))
                .average()
                .orElseThrow();
        int first = unknowns.add(Math.log(typicalChange), -40, 20);
        // Two terms with one driver must start apart, or they stay alike.
        double exponent = kind.knee() ? 3 : 0.6 + 0.3 * layouts.size();
        unknowns.add(exponent, kind.leastExponent, kind.mostExponent);
        List<AgingCondition> conditions =
                fades.stream().map(FadeSeries::condition).toList();
        List<Knots> levels = new ArrayList<>();
        for (StressFactor effect : shape.effects()) {
            Knots knots = effect.levels(conditions);
            levels.add(knots);
            for (int index = 0; index < effect.coefficients(knots); index++) {
                unknowns.add(0, effect.least(kind), effect.most());
            }
        }
        return new Layout(shape, first, typicalAge, levels);
    }

    private double[][] bases(AgingCondition condition, Checkup checkup) {
        return layouts.stream().map(layout -> basis(layout, condition, checkup)).toArray(double[][]::new);
    }

    private static double[] basis(Layout layout, AgingCondition condition, Checkup checkup) {
        double age = layout.shape().kind().age(condition, checkup);
        if (age == 0) {
            return new double[0];
        }
        DoubleStream basis = DoubleStream.of(1, Math.log(age / layout.typicalAge()));
        for (int index = 0; index < layout.levels().size(); index++) {
            StressFactor effect = layout.shape().effects().get(index);
            basis = DoubleStream.concat(
                    basis, Arrays.stream(effect.basis(layout.levels().get(index), condition)));
        }
        return basis.toArray();
    }

    private LeastSquares problem(Predicate<FadeSeries> counted, RobustLoss rowLoss) {
        List<Row> used = rows.stream().filter(row -> counted.test(row.fade())).toList();
        return new LeastSquares(unknowns, (values, equations) -> {
            for (Row row : used) {
                double change =
                        sum(row.basis(), 1, values, equations) + sum(row.referenceBasis(), -1, values, equations);
                equations.residual(change - row.change(), 1 / (CHECKUP_ERROR * CHECKUP_ERROR), rowLoss);
            }
            layouts.forEach(layout -> priors(layout, values, equations));
        });
    }

    /** The signed sum of the terms, whose slopes go into the open row. */
    private double sum(double[][] bases, int sign, double[] values, NormalEquations equations) {
        double sum = 0;
        for (int term = 0; term < bases.length; term++) {
            double[] basis = bases[term];
            int first = layouts.get(term).first();
            double log = 0;
            for (int index = 0; index < basis.length; index++) {
                log += basis[index] * values[first + index];
            }
            double value = basis.length == 0 ? 0 : sign * Math.exp(log);
            for (int index = 0; index < basis.length; index++) {
                equations.slope(first + index, value * basis[index]);
            }
            sum += value;
        }
        return sum;
    }

    private static void priors(Layout layout, double[] values, NormalEquations equations) {
        boolean knee = layout.shape().kind().knee();
        // Without this a term that one step makes tiny has no slope left by which to come back.
        equations.prior(values, layout.first(), Math.log(0.05), knee ? 8 : 3);
        equations.prior(values, layout.first() + 1, knee ? 3 : 0.6, knee ? 2 : 0.5);
        int next = layout.first() + 2;
        for (int index = 0; index < layout.levels().size(); index++) {
            StressFactor effect = layout.shape().effects().get(index);
            // A stress that brings a knee forward by some factor raises its term by a power of that factor.
            double deviation = effect.deviation() * (knee ? 4 : 1);
            equations.prior(values, next++, 0, deviation);
            for (int knot = 1; knot < effect.coefficients(layout.levels().get(index)); knot++, next++) {
                equations.prior(values, new int[] {next - 1, next}, new double[] {-1, 1}, deviation);
            }
        }
    }

    private Law law(double[] values) {
        List<Law.Term> terms = new ArrayList<>();
        for (Layout layout : layouts) {
            double exponent = values[layout.first() + 1];
            List<Law.Factor> factors = new ArrayList<>();
            int next = layout.first() + 2;
            for (int index = 0; index < layout.levels().size(); index++) {
                StressFactor effect = layout.shape().effects().get(index);
                Knots levels = layout.levels().get(index);
                int end = next + effect.coefficients(levels);
                factors.add(new Law.Factor(effect, levels, Arrays.copyOfRange(values, next, end)));
                next = end;
            }
            double rate = Math.exp(values[layout.first()]) / Math.pow(layout.typicalAge(), exponent);
            terms.add(new Law.Term(layout.shape(), rate, exponent, factors));
        }
        return new Law(terms);
    }
}

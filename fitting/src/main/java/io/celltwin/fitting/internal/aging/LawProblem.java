package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.aging.PowerLaw;
import io.celltwin.cell.internal.aging.StressFactors;
import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.LeastSquares;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.Robust;
import io.celltwin.fitting.internal.solver.RobustLoss;
import io.celltwin.fitting.internal.solver.Unknowns;
import io.celltwin.support.internal.Curve;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/**
 * The least-squares problem of a {@link PowerLaw} whose terms have given forms. The logarithm of a term is linear in its
 * unknowns: a size, an exponent and the coefficients of its stresses. So each check-up is reduced, once, to one basis
 * vector a term.
 */
final class LawProblem {
    /** A check-up that misses by this many times the median miss is an outlier or a regeneration: it counts little. */
    private static final double OUTLIER_RESIDUALS = 3.5;

    /** The priors are weighed against check-ups that are each good to this much. */
    private static final double CHECKUP_ERROR = 0.01;

    private static final int DIGITS = 4;
    private static final int MAX_STEPS = 100;
    private static final double TOLERANCE = 1e-5;

    /** A term's unknowns start at {@code first}. Its size is its value at {@code typicalAge}. */
    private record TermUnknowns(TermForm form, int first, double typicalAge, List<FactorUnknowns> factors) {}

    /** The bases of each term at a check-up and at its reference; empty where the term is still zero. */
    private record CheckupRow(FadeSeries fade, double change, double[][] basis, double[][] referenceBasis) {}

    private final Unknowns unknowns = new Unknowns();
    private final List<TermUnknowns> layouts = new ArrayList<>();
    private final List<CheckupRow> rows = new ArrayList<>();
    private final RobustLoss loss;
    private final double[] solution;

    LawProblem(List<TermForm> forms, List<FadeSeries> fades) {
        double typicalChange = fades.stream()
                .mapToDouble(fade -> fade.last().change())
                .average()
                .orElseThrow();
        for (TermForm form : forms) {
            layouts.add(layOut(form, fades, Math.max(1e-3, typicalChange) / forms.size()));
        }
        for (FadeSeries fade : fades) {
            double[][] reference = bases(fade.condition(), fade.reference());
            for (FadeSeries.Point point : fade.points().subList(1, fade.points().size())) {
                rows.add(new CheckupRow(fade, point.change(), bases(fade.condition(), point.checkup()), reference));
            }
        }
        // The robust loss has local minima, so a convex one leads the way.
        double[] near = problem(fade -> true, new RobustLoss.PseudoHuber(CHECKUP_ERROR))
                .solve(unknowns.start(), MAX_STEPS, TOLERANCE);
        List<PowerLaw.Term> rough = law(near);
        double medianResidual = Robust.median(fades.stream()
                .flatMap(fade -> fade.less(rough).points().stream().skip(1))
                .mapToDouble(point -> Math.abs(point.change())));
        double scale = Math.max(CHECKUP_ERROR / 2, OUTLIER_RESIDUALS * medianResidual);
        // On the slope of a knee a small error in time is a large one in capacity, but no outlier.
        boolean knee = forms.stream().anyMatch(form -> form.kind().knee());
        loss = knee ? new RobustLoss.PseudoHuber(scale) : new RobustLoss.Cauchy(scale);
        solution = problem(fade -> true, loss).solve(near, MAX_STEPS, TOLERANCE);
    }

    List<TermForm> forms() {
        return layouts.stream().map(TermUnknowns::form).toList();
    }

    List<PowerLaw.Term> law() {
        return law(solution);
    }

    /** The law, rounded as it will be written. */
    List<PowerLaw.Term> finished() {
        return layouts.stream()
                .map(layout -> term(layout, solution, value -> Numbers.round(value, DIGITS)))
                .toList();
    }

    /** The law that the other conditions give. */
    List<PowerLaw.Term> lawWithout(FadeSeries left) {
        Predicate<FadeSeries> others =
                fade -> !fade.condition().name().equals(left.condition().name());
        return law(problem(others, loss).solve(solution, MAX_STEPS, TOLERANCE));
    }

    /** Names the exponents that ended on a bound, and the stresses about which the data say little. */
    void checkIdentifiability(String quantity, IdentifiabilityWarnings identifiability) {
        double[] deviations = problem(fade -> true, loss).deviations(solution);
        for (TermUnknowns layout : layouts) {
            String term = quantity + "'s " + layout.form().kind().words;
            if (unknowns.atBound(layout.first() + 1, solution)) {
                identifiability.onBound("the exponent of " + term);
            }
            for (FactorUnknowns factor : layout.factors()) {
                String effect = "the effect of " + factor.form().words + " on " + term;
                if (unknowns.atBound(factor.first(), solution)) {
                    identifiability.onBound(effect);
                } else if (!factor.form().tabled() && deviations[factor.first()] > Math.abs(solution[factor.first()])) {
                    identifiability.undetermined(effect);
                }
            }
        }
    }

    private TermUnknowns layOut(TermForm form, List<FadeSeries> fades, double typicalChange) {
        TermForm.Kind kind = form.kind();
        double typicalAge = fades.stream()
                .mapToDouble(fade -> kind.age(fade.condition(), fade.last().checkup()))
                .average()
                .orElseThrow();
        int first = unknowns.add(Math.log(typicalChange), -40, 20);
        // Two terms with one driver must start apart, or they stay alike.
        double exponent = kind.knee() ? 3 : 0.6 + 0.3 * layouts.size();
        unknowns.add(exponent, kind.leastExponent, kind.mostExponent);
        List<AgingCondition> conditions =
                fades.stream().map(FadeSeries::condition).toList();
        List<FactorUnknowns> factors = new ArrayList<>();
        for (FactorForm effect : form.factors()) {
            Knots knots = effect.levels(conditions);
            factors.add(new FactorUnknowns(effect, knots, unknowns.size()));
            for (int index = 0; index < effect.coefficients(knots); index++) {
                unknowns.add(0, effect.least(kind), effect.most());
            }
        }
        return new TermUnknowns(form, first, typicalAge, factors);
    }

    private double[][] bases(AgingCondition condition, Checkup checkup) {
        return layouts.stream().map(layout -> basis(layout, condition, checkup)).toArray(double[][]::new);
    }

    private static double[] basis(TermUnknowns layout, AgingCondition condition, Checkup checkup) {
        double age = layout.form().kind().age(condition, checkup);
        if (age == 0) {
            return new double[0];
        }
        DoubleStream basis = DoubleStream.of(1, Math.log(age / layout.typicalAge()));
        for (FactorUnknowns factor : layout.factors()) {
            double level = factor.form().axis.of(condition.stress());
            basis = DoubleStream.concat(basis, Arrays.stream(factor.form().basis(factor.levels(), level)));
        }
        return basis.toArray();
    }

    private LeastSquares problem(Predicate<FadeSeries> counted, RobustLoss rowLoss) {
        List<CheckupRow> used =
                rows.stream().filter(row -> counted.test(row.fade())).toList();
        return new LeastSquares(unknowns, (values, equations) -> {
            for (CheckupRow row : used) {
                double change =
                        sum(row.basis(), 1, values, equations) + sum(row.referenceBasis(), -1, values, equations);
                equations.residual(change - row.change(), 1 / (CHECKUP_ERROR * CHECKUP_ERROR), rowLoss);
            }
            layouts.forEach(layout -> priors(layout, values, equations));
        });
    }

    /** The signed sum of the terms, whose derivatives go into the open row. */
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
                equations.derivative(first + index, value * basis[index]);
            }
            sum += value;
        }
        return sum;
    }

    private static void priors(TermUnknowns layout, double[] values, NormalEquations equations) {
        boolean knee = layout.form().kind().knee();
        // Without this a term that one step makes tiny has no slope left by which to come back.
        equations.prior(values, layout.first(), Math.log(0.05), knee ? 8 : 3);
        equations.prior(values, layout.first() + 1, knee ? 3 : 0.6, knee ? 2 : 0.5);
        for (FactorUnknowns factor : layout.factors()) {
            // A stress that brings a knee forward by some factor raises its term by a power of that factor.
            double deviation = factor.form().deviation * (knee ? 4 : 1);
            equations.prior(values, factor.first(), 0, deviation);
            for (int knot = 1; knot < factor.form().coefficients(factor.levels()); knot++) {
                equations.differencePrior(values, factor.first() + knot - 1, factor.first() + knot, deviation);
            }
        }
    }

    private List<PowerLaw.Term> law(double[] values) {
        return layouts.stream()
                .map(layout -> term(layout, values, value -> value))
                .toList();
    }

    /** The twin's term, with each table scaled to a largest value of 1. */
    private static PowerLaw.Term term(TermUnknowns layout, double[] values, DoubleUnaryOperator rounding) {
        double exponent = values[layout.first() + 1];
        double coefficient = Math.exp(values[layout.first()]) / Math.pow(layout.typicalAge(), exponent);
        double energyJPerMol = 0;
        List<StressFactors.Table> tables = new ArrayList<>();
        for (FactorUnknowns factor : layout.factors()) {
            if (factor.form() == FactorForm.ARRHENIUS) {
                energyJPerMol = values[factor.first()] * FactorForm.ENERGY_UNIT_J_PER_MOL;
            } else {
                Curve table = factor.table(values, rounding);
                double largest = Arrays.stream(table.y()).max().orElseThrow();
                Arrays.setAll(table.y(), point -> rounding.applyAsDouble(table.y()[point] / largest));
                tables.add(new StressFactors.Table(factor.form().axis, table));
                coefficient *= largest;
            }
        }
        return new PowerLaw.Term(
                layout.form().kind().countsCycles() ? PowerLaw.Clock.FULL_CYCLES : PowerLaw.Clock.DAYS,
                rounding.applyAsDouble(coefficient),
                rounding.applyAsDouble(exponent),
                new StressFactors(rounding.applyAsDouble(energyJPerMol), tables));
    }
}

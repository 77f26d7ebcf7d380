package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.aging.PowerLaw;
import io.celltwin.fitting.internal.aging.TermForm.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Forward selection of a law's terms and stress factors. It starts from one mean curve and adds whichever best predicts
 * conditions that were left out, until nothing helps enough. More factors always fit better, and often predict worse.
 */
final class LawSearch {
    /** The fewest conditions for leave-one-out validation. With fewer, the choice falls to the in-sample error. */
    static final int LEAST_CONDITIONS_TO_LEAVE_OUT = 5;

    private static final double LEAST_GAIN_LEFT_OUT = 0.03;
    private static final double LEAST_GAIN_IN_SAMPLE = 0.2;

    /** Below this error there is nothing left to explain. */
    private static final double NOISE = 1e-3;

    private static final int MOST_TERMS = 2;

    private record Scored(List<TermForm> forms, double error) {}

    private final List<FadeSeries> fades;
    private final List<Kind> kinds;

    /** Searches among terms of the given kinds, of which the first is the start. */
    LawSearch(List<FadeSeries> fades, List<Kind> kinds) {
        this.fades = fades;
        this.kinds = kinds;
    }

    List<TermForm> forms() {
        List<TermForm> forms =
                steadyForms(fades.stream().map(KneeDetector::before).toList());
        if (fades.stream().noneMatch(KneeDetector::in)) {
            return forms;
        }
        // Few conditions reach a knee, and each often for a reason of its own, so none can be left out.
        TermForm knee = TermForm.of(kinds.get(0).countsCycles() ? Kind.CYCLE_KNEE : Kind.TIME_KNEE);
        List<FadeSeries> targets = kneeTargets(forms, fades);
        Scored kneed = forwardSelection(
                append(forms, knee), this::kneeMoves, law -> ownError(law, targets), LEAST_GAIN_IN_SAMPLE);
        return kneed.error() < (1 - LEAST_GAIN_IN_SAMPLE) * ownError(forms, targets) ? kneed.forms() : forms;
    }

    /** Fits a law of the chosen forms to some conditions. If none of them has a knee, neither has the law. */
    static LawProblem fit(List<TermForm> forms, List<FadeSeries> fades) {
        List<TermForm> steady =
                forms.stream().filter(form -> !form.kind().knee()).toList();
        return steady.equals(forms) || fades.stream().noneMatch(KneeDetector::in)
                ? new LawProblem(steady, fades)
                : new LawProblem(forms, kneeTargets(steady, fades));
    }

    /**
     * The series to which a law with a knee is fitted. Where a condition has no knee, the steady law's prediction replaces
     * its measurements, or the knee's term would absorb differences that cross-validation has just shown to be
     * unpredictable.
     */
    private static List<FadeSeries> kneeTargets(List<TermForm> steadyForms, List<FadeSeries> fades) {
        List<PowerLaw.Term> steady = new LawProblem(
                        steadyForms, fades.stream().map(KneeDetector::before).toList())
                .law();
        return fades.stream()
                .map(fade -> KneeDetector.in(fade) ? KneeDetector.useful(fade) : fade.as(steady))
                .toList();
    }

    private List<TermForm> steadyForms(List<FadeSeries> steady) {
        boolean leaveOut = fades.size() >= LEAST_CONDITIONS_TO_LEAVE_OUT;
        ToDoubleFunction<List<TermForm>> error = law -> leaveOut ? leftOutError(law, steady) : ownError(law, steady);
        double leastGain = leaveOut ? LEAST_GAIN_LEFT_OUT : LEAST_GAIN_IN_SAMPLE;
        return kinds.stream()
                .limit(leaveOut ? kinds.size() : 1)
                .map(kind -> forwardSelection(List.of(TermForm.of(kind)), this::steadyMoves, error, leastGain))
                .min(Comparator.comparingDouble(Scored::error))
                .orElseThrow()
                .forms();
    }

    private static Scored forwardSelection(
            List<TermForm> start,
            Function<List<TermForm>, List<List<TermForm>>> moves,
            ToDoubleFunction<List<TermForm>> error,
            double leastGain) {

        Scored best = new Scored(start, error.applyAsDouble(start));
        while (best.error() > NOISE) {
            Scored next = moves.apply(best.forms()).stream()
                    .map(forms -> new Scored(forms, error.applyAsDouble(forms)))
                    .min(Comparator.comparingDouble(Scored::error))
                    .orElse(best);
            if (!(next.error() < (1 - leastGain) * best.error())) {
                break;
            }
            best = next;
        }
        return best;
    }

    private List<List<TermForm>> steadyMoves(List<TermForm> forms) {
        List<List<TermForm>> moves = new ArrayList<>();
        for (int term = 0; term < forms.size(); term++) {
            withAnotherFactor(forms, term).forEach(moves::add);
        }
        // One condition ties time to cycles, so it cannot tell two terms apart.
        if (forms.size() < MOST_TERMS && fades.size() > 1) {
            for (Kind kind : kinds) {
                List<TermForm> longer = append(forms, TermForm.of(kind));
                moves.add(longer);
                withAnotherFactor(longer, forms.size()).forEach(moves::add);
            }
        }
        return moves;
    }

    /** One or two more stresses on the last term: a knee may need two at once, such as cold and a fast charge. */
    private List<List<TermForm>> kneeMoves(List<TermForm> forms) {
        int last = forms.size() - 1;
        return withAnotherFactor(forms, last)
                .flatMap(one -> Stream.concat(Stream.of(one), withAnotherFactor(one, last)))
                .distinct()
                .toList();
    }

    private Stream<List<TermForm>> withAnotherFactor(List<TermForm> forms, int term) {
        TermForm form = forms.get(term);
        return varied(form.kind())
                .filter(factor -> !form.factors().contains(factor))
                .map(factor -> {
                    List<TermForm> changed = new ArrayList<>(forms);
                    changed.set(term, form.with(factor));
                    return changed;
                });
    }

    /** Those of the possible stresses that the conditions tried at more than one level. */
    private Stream<FactorForm> varied(Kind kind) {
        List<AgingCondition> conditions =
                fades.stream().map(FadeSeries::condition).toList();
        return possible(kind).filter(factor -> factor.levels(conditions).size() > 1);
    }

    /** The stresses that can act on a kind of term. */
    Stream<FactorForm> possible(Kind kind) {
        // A knee's steep dependence on temperature must not be carried beyond the data, as Arrhenius's law would.
        FactorForm temperature = kind.knee() ? FactorForm.TEMPERATURE_TABLE : FactorForm.ARRHENIUS;
        if (kind.countsCycles()) {
            return Stream.of(temperature, FactorForm.DEPTH, FactorForm.CHARGE_RATE, FactorForm.DISCHARGE_RATE);
        }
        return fades.get(0).condition().cycling()
                ? Stream.of(temperature)
                : Stream.of(temperature, FactorForm.SOC_TABLE);
    }

    private static double leftOutError(List<TermForm> forms, List<FadeSeries> fades) {
        LawProblem problem = new LawProblem(forms, fades);
        return fades.stream()
                .mapToDouble(fade -> fade.rmse(problem.lawWithout(fade)))
                .average()
                .orElseThrow();
    }

    private static double ownError(List<TermForm> forms, List<FadeSeries> fades) {
        List<PowerLaw.Term> law = new LawProblem(forms, fades).law();
        return fades.stream().mapToDouble(fade -> fade.rmse(law)).average().orElseThrow();
    }

    private static List<TermForm> append(List<TermForm> forms, TermForm last) {
        return Stream.concat(forms.stream(), Stream.of(last)).toList();
    }
}

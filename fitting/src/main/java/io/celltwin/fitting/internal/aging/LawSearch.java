package io.celltwin.fitting.internal.aging;

import io.celltwin.fitting.internal.aging.TermForm.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Chooses a law's terms and stresses. It starts from one mean curve and adds whichever stress or term best predicts
 * conditions that were left out, until nothing helps enough. More factors always fit better, and often predict worse.
 */
final class LawSearch {
    /** With fewer conditions, leaving one out leaves too little, and the choice falls to the fit itself. */
    static final int LEAST_CONDITIONS_TO_LEAVE_OUT = 5;

    private static final double LEAST_GAIN_LEFT_OUT = 0.03;
    private static final double LEAST_GAIN_IN_SAMPLE = 0.2;

    /** Below this error there is nothing left to explain. */
    private static final double NOISE = 1e-3;

    private static final int MOST_TERMS = 2;

    private record Scored(List<TermForm> shapes, double error) {}

    private final List<FadeSeries> fades;
    private final List<Kind> kinds;

    /** Searches among terms of the given kinds, of which the first is the start. */
    LawSearch(List<FadeSeries> fades, List<Kind> kinds) {
        this.fades = fades;
        this.kinds = kinds;
    }

    List<TermForm> shapes() {
        List<TermForm> shapes = steadyShapes(fades.stream().map(Knee::before).toList());
        if (fades.stream().noneMatch(Knee::in)) {
            return shapes;
        }
        // Few conditions reach a knee, and each often for a reason of its own, so none can be left out.
        TermForm knee = TermForm.of(kinds.get(0).countsCycles() ? Kind.CYCLE_KNEE : Kind.TIME_KNEE);
        List<FadeSeries> targets = kneeTargets(shapes, fades);
        Scored kneed =
                climb(append(shapes, knee), this::kneeMoves, law -> ownError(law, targets), LEAST_GAIN_IN_SAMPLE);
        return kneed.error() < (1 - LEAST_GAIN_IN_SAMPLE) * ownError(shapes, targets) ? kneed.shapes() : shapes;
    }

    /** Fits a law of the chosen shapes to some conditions. If none of them has a knee, neither has the law. */
    static LawProblem fit(List<TermForm> shapes, List<FadeSeries> fades) {
        List<TermForm> steady =
                shapes.stream().filter(shape -> !shape.kind().knee()).toList();
        return steady.equals(shapes) || fades.stream().noneMatch(Knee::in)
                ? new LawProblem(steady, fades)
                : new LawProblem(shapes, kneeTargets(steady, fades));
    }

    /**
     * What a law with a knee is fitted to. A condition without a knee stands in as the steady law sees it. Otherwise the
     * knee's term would soak up differences that leaving conditions out has just shown to be unpredictable.
     */
    private static List<FadeSeries> kneeTargets(List<TermForm> steadyShapes, List<FadeSeries> fades) {
        Law steady =
                new LawProblem(steadyShapes, fades.stream().map(Knee::before).toList()).law();
        return fades.stream()
                .map(fade -> Knee.in(fade) ? Knee.useful(fade) : fade.as(steady))
                .toList();
    }

    private List<TermForm> steadyShapes(List<FadeSeries> steady) {
        boolean leaveOut = fades.size() >= LEAST_CONDITIONS_TO_LEAVE_OUT;
        ToDoubleFunction<List<TermForm>> error = law -> leaveOut ? leftOutError(law, steady) : ownError(law, steady);
        double leastGain = leaveOut ? LEAST_GAIN_LEFT_OUT : LEAST_GAIN_IN_SAMPLE;
        return kinds.stream()
                .limit(leaveOut ? kinds.size() : 1)
                .map(kind -> climb(List.of(TermForm.of(kind)), this::steadyMoves, error, leastGain))
                .min(Comparator.comparingDouble(Scored::error))
                .orElseThrow()
                .shapes();
    }

    private static Scored climb(
            List<TermForm> start,
            Function<List<TermForm>, List<List<TermForm>>> moves,
            ToDoubleFunction<List<TermForm>> error,
            double leastGain) {

        Scored best = new Scored(start, error.applyAsDouble(start));
        while (best.error() > NOISE) {
            Scored next = moves.apply(best.shapes()).stream()
                    .map(shapes -> new Scored(shapes, error.applyAsDouble(shapes)))
                    .min(Comparator.comparingDouble(Scored::error))
                    .orElse(best);
            if (!(next.error() < (1 - leastGain) * best.error())) {
                break;
            }
            best = next;
        }
        return best;
    }

    private List<List<TermForm>> steadyMoves(List<TermForm> shapes) {
        List<List<TermForm>> moves = new ArrayList<>();
        for (int term = 0; term < shapes.size(); term++) {
            withAnotherEffect(shapes, term).forEach(moves::add);
        }
        // One condition ties time to cycles, so it cannot tell two terms apart.
        if (shapes.size() < MOST_TERMS && fades.size() > 1) {
            for (Kind kind : kinds) {
                List<TermForm> longer = append(shapes, TermForm.of(kind));
                moves.add(longer);
                withAnotherEffect(longer, shapes.size()).forEach(moves::add);
            }
        }
        return moves;
    }

    /** One or two more stresses on the last term: a knee may need two at once, such as cold and a fast charge. */
    private List<List<TermForm>> kneeMoves(List<TermForm> shapes) {
        int last = shapes.size() - 1;
        return withAnotherEffect(shapes, last)
                .flatMap(one -> Stream.concat(Stream.of(one), withAnotherEffect(one, last)))
                .distinct()
                .toList();
    }

    private Stream<List<TermForm>> withAnotherEffect(List<TermForm> shapes, int term) {
        TermForm shape = shapes.get(term);
        return varied(shape.kind())
                .filter(effect -> !shape.effects().contains(effect))
                .map(effect -> {
                    List<TermForm> changed = new ArrayList<>(shapes);
                    changed.set(term, shape.with(effect));
                    return changed;
                });
    }

    /** Those of the possible stresses that the conditions tried at more than one level. */
    private Stream<StressFactor> varied(Kind kind) {
        List<AgingCondition> conditions =
                fades.stream().map(FadeSeries::condition).toList();
        return possible(kind).filter(effect -> effect.levels(conditions).size() > 1);
    }

    /** The stresses that can act on a kind of term. */
    Stream<StressFactor> possible(Kind kind) {
        // A knee's steep dependence on temperature must not be carried beyond the data, as Arrhenius's law would.
        StressFactor temperature = kind.knee() ? StressFactor.TEMPERATURE_TABLE : StressFactor.ARRHENIUS;
        if (kind.countsCycles()) {
            return Stream.of(temperature, StressFactor.DEPTH, StressFactor.CHARGE_RATE, StressFactor.DISCHARGE_RATE);
        }
        return fades.get(0).condition().cycling()
                ? Stream.of(temperature)
                : Stream.of(temperature, StressFactor.SOC_TABLE);
    }

    private static double leftOutError(List<TermForm> shapes, List<FadeSeries> fades) {
        LawProblem problem = new LawProblem(shapes, fades);
        return fades.stream()
                .mapToDouble(fade -> problem.lawWithout(fade).rmse(fade))
                .average()
                .orElseThrow();
    }

    private static double ownError(List<TermForm> shapes, List<FadeSeries> fades) {
        return fades.stream()
                .mapToDouble(new LawProblem(shapes, fades).law()::rmse)
                .average()
                .orElseThrow();
    }

    private static List<TermForm> append(List<TermForm> shapes, TermForm last) {
        return Stream.concat(shapes.stream(), Stream.of(last)).toList();
    }
}

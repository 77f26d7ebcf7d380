package io.celltwin.simulator.internal.fit.aging;

import io.celltwin.simulator.internal.fit.aging.Shape.Kind;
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

    private record Scored(List<Shape> shapes, double error) {}

    private final List<Fade> fades;
    private final List<Kind> kinds;

    /** Searches among terms of the given kinds, of which the first is the start. */
    LawSearch(List<Fade> fades, List<Kind> kinds) {
        this.fades = fades;
        this.kinds = kinds;
    }

    List<Shape> shapes() {
        List<Shape> shapes = steadyShapes(fades.stream().map(Knee::before).toList());
        if (fades.stream().noneMatch(Knee::in)) {
            return shapes;
        }
        // Few conditions reach a knee, and each often for a reason of its own, so none can be left out.
        Shape knee = Shape.of(kinds.get(0).countsCycles() ? Kind.CYCLE_KNEE : Kind.TIME_KNEE);
        List<Fade> targets = kneeTargets(shapes, fades);
        Scored kneed =
                climb(append(shapes, knee), this::kneeMoves, law -> ownError(law, targets), LEAST_GAIN_IN_SAMPLE);
        return kneed.error() < (1 - LEAST_GAIN_IN_SAMPLE) * ownError(shapes, targets) ? kneed.shapes() : shapes;
    }

    /** Fits a law of the chosen shapes to some conditions. If none of them has a knee, neither has the law. */
    static LawProblem fit(List<Shape> shapes, List<Fade> fades) {
        List<Shape> steady =
                shapes.stream().filter(shape -> !shape.kind().knee()).toList();
        return steady.equals(shapes) || fades.stream().noneMatch(Knee::in)
                ? new LawProblem(steady, fades)
                : new LawProblem(shapes, kneeTargets(steady, fades));
    }

    /**
     * What a law with a knee is fitted to. A condition without a knee stands in as the steady law sees it. Otherwise the
     * knee's term would soak up differences that leaving conditions out has just shown to be unpredictable.
     */
    private static List<Fade> kneeTargets(List<Shape> steadyShapes, List<Fade> fades) {
        Law steady =
                new LawProblem(steadyShapes, fades.stream().map(Knee::before).toList()).law();
        return fades.stream()
                .map(fade -> Knee.in(fade) ? Knee.useful(fade) : fade.as(steady))
                .toList();
    }

    private List<Shape> steadyShapes(List<Fade> steady) {
        boolean leaveOut = fades.size() >= LEAST_CONDITIONS_TO_LEAVE_OUT;
        ToDoubleFunction<List<Shape>> error = law -> leaveOut ? leftOutError(law, steady) : ownError(law, steady);
        double leastGain = leaveOut ? LEAST_GAIN_LEFT_OUT : LEAST_GAIN_IN_SAMPLE;
        return kinds.stream()
                .limit(leaveOut ? kinds.size() : 1)
                .map(kind -> climb(List.of(Shape.of(kind)), this::steadyMoves, error, leastGain))
                .min(Comparator.comparingDouble(Scored::error))
                .orElseThrow()
                .shapes();
    }

    private static Scored climb(
            List<Shape> start,
            Function<List<Shape>, List<List<Shape>>> moves,
            ToDoubleFunction<List<Shape>> error,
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

    private List<List<Shape>> steadyMoves(List<Shape> shapes) {
        List<List<Shape>> moves = new ArrayList<>();
        for (int term = 0; term < shapes.size(); term++) {
            withAnotherEffect(shapes, term).forEach(moves::add);
        }
        // One condition ties time to cycles, so it cannot tell two terms apart.
        if (shapes.size() < MOST_TERMS && fades.size() > 1) {
            for (Kind kind : kinds) {
                List<Shape> longer = append(shapes, Shape.of(kind));
                moves.add(longer);
                withAnotherEffect(longer, shapes.size()).forEach(moves::add);
            }
        }
        return moves;
    }

    /** One or two more stresses on the last term: a knee may need two at once, such as cold and a fast charge. */
    private List<List<Shape>> kneeMoves(List<Shape> shapes) {
        int last = shapes.size() - 1;
        return withAnotherEffect(shapes, last)
                .flatMap(one -> Stream.concat(Stream.of(one), withAnotherEffect(one, last)))
                .distinct()
                .toList();
    }

    private Stream<List<Shape>> withAnotherEffect(List<Shape> shapes, int term) {
        Shape shape = shapes.get(term);
        return varied(shape.kind())
                .filter(effect -> !shape.effects().contains(effect))
                .map(effect -> {
                    List<Shape> changed = new ArrayList<>(shapes);
                    changed.set(term, shape.with(effect));
                    return changed;
                });
    }

    /** Those of the possible stresses that the conditions tried at more than one level. */
    private Stream<Effect> varied(Kind kind) {
        List<Condition> conditions = fades.stream().map(Fade::condition).toList();
        return possible(kind).filter(effect -> effect.levels(conditions).size() > 1);
    }

    /** The stresses that can act on a kind of term. */
    Stream<Effect> possible(Kind kind) {
        // A knee's steep dependence on temperature must not be carried beyond the data, as Arrhenius's law would.
        Effect temperature = kind.knee() ? Effect.TEMPERATURE_TABLE : Effect.ARRHENIUS;
        if (kind.countsCycles()) {
            return Stream.of(temperature, Effect.DEPTH, Effect.CHARGE_RATE, Effect.DISCHARGE_RATE);
        }
        return fades.get(0).condition().cycling() ? Stream.of(temperature) : Stream.of(temperature, Effect.SOC_TABLE);
    }

    private static double leftOutError(List<Shape> shapes, List<Fade> fades) {
        LawProblem problem = new LawProblem(shapes, fades);
        return fades.stream()
                .mapToDouble(fade -> problem.lawWithout(fade).rmse(fade))
                .average()
                .orElseThrow();
    }

    private static double ownError(List<Shape> shapes, List<Fade> fades) {
        return fades.stream()
                .mapToDouble(new LawProblem(shapes, fades).law()::rmse)
                .average()
                .orElseThrow();
    }

    private static List<Shape> append(List<Shape> shapes, Shape last) {
        return Stream.concat(shapes.stream(), Stream.of(last)).toList();
    }
}

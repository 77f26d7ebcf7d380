package io.celltwin.simulator.internal.fit.aging;

import io.celltwin.simulator.internal.fit.aging.Shape.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The law of one quantity, capacity or resistance. Storage comes first, since it shows what time does alone; cycling
 * then explains what is left. Without storage, the cycling conditions may have a term in time of their own.
 */
final class LawFit {
    private final String quantity;
    private final List<Fade> stored;
    private final List<Fade> cycled;
    private final List<String> doubts = new ArrayList<>();
    private final Law calendar;
    private final Law cycling;

    /** Fades of fewer than two points are passed over. */
    LawFit(String quantity, List<Fade> fades) {
        this.quantity = quantity;
        List<Fade> usable = fades.stream().filter(Fade::progresses).toList();
        stored = usable.stream().filter(fade -> !fade.condition().cycling()).toList();
        cycled = usable.stream().filter(fade -> fade.condition().cycling()).toList();
        calendar = search(stored, List.of(Kind.TIME), "storage");
        cycling = search(
                less(cycled, calendar),
                stored.isEmpty() ? List.of(Kind.CYCLES, Kind.TIME) : List.of(Kind.CYCLES),
                "cycling");
    }

    Law law() {
        return calendar.plus(cycling);
    }

    /** A law of the same form, fitted without one condition. */
    Law lawWithout(Condition left) {
        Predicate<Fade> others = fade -> !fade.condition().equals(left);
        Law time = left.cycling()
                ? calendar
                : refit(calendar, stored.stream().filter(others).toList());
        return left.cycling()
                ? time.plus(refit(cycling, less(cycled.stream().filter(others).toList(), time)))
                : time;
    }

    /** Whether the conditions of this one's kind are enough to spare it. */
    boolean canSpare(Condition condition) {
        return (condition.cycling() ? cycled : stored).size() >= LawSearch.LEAST_CONDITIONS_TO_LEAVE_OUT;
    }

    List<String> doubts() {
        return doubts;
    }

    private static Law refit(Law law, List<Fade> fades) {
        return LawSearch.fit(law.shapes(), fades).law();
    }

    private static List<Fade> less(List<Fade> fades, Law law) {
        return fades.stream().map(fade -> fade.less(law)).toList();
    }

    private Law search(List<Fade> fades, List<Kind> kinds, String kind) {
        if (fades.isEmpty()) {
            return Law.NONE;
        }
        LawSearch search = new LawSearch(fades, kinds);
        LawProblem problem = LawSearch.fit(search.shapes(), fades);
        Law law = problem.law();
        problem.doubts().forEach(doubt -> doubts.add(quantity + " in " + kind + ": " + doubt));
        List<String> used = law.shapes().stream()
                .flatMap(shape -> shape.stresses().stream())
                .map(Effect::words)
                .toList();
        List<String> unused = search.possible(kinds.get(0))
                .map(Effect::words)
                .filter(words -> !used.contains(words))
                .toList();
        if (!unused.isEmpty()) {
            doubts.add(quantity + " in " + kind + ": the data support no effect of " + String.join(", ", unused)
                    + ", so the law has none");
        }
        if (law.shapes().stream().anyMatch(shape -> shape.kind().knee())) {
            doubts.add(quantity + " in " + kind + ": the knee rests on the "
                    + fades.stream().filter(Knee::in).count() + " of " + fades.size() + " conditions that reached one");
        }
        return law;
    }
}

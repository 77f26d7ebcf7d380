package io.celltwin.simulator.internal.fit.aging;

import io.celltwin.simulator.internal.fit.aging.Shape.Kind;
import io.celltwin.simulator.internal.fit.solve.Doubts;
import io.celltwin.support.internal.Numbers;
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
    private final Doubts doubts;
    private final List<String> limits = new ArrayList<>();
    private final Law calendar;
    private final Law cycling;

    /** Fades of fewer than two points are passed over. */
    LawFit(String quantity, List<Fade> fades, Doubts doubts) {
        this.doubts = doubts;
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

    /** What the law leaves out for want of evidence, as clauses. */
    List<String> limits() {
        return limits;
    }

    private static Law refit(Law law, List<Fade> fades) {
        return LawSearch.fit(law.shapes(), fades).law();
    }

    private static List<Fade> less(List<Fade> fades, Law law) {
        return fades.stream().map(fade -> fade.less(law)).toList();
    }

    private Law search(List<Fade> fades, List<Kind> kinds, String use) {
        if (fades.isEmpty()) {
            return Law.NONE;
        }
        LawSearch search = new LawSearch(fades, kinds);
        LawProblem problem = LawSearch.fit(search.shapes(), fades);
        Law law = problem.law();
        problem.doubts(quantity, doubts);
        List<String> used = law.shapes().stream()
                .flatMap(shape -> shape.effects().stream())
                .map(Effect::words)
                .toList();
        List<String> unused = search.possible(kinds.get(0))
                .map(Effect::words)
                .filter(words -> !used.contains(words))
                .toList();
        if (!unused.isEmpty()) {
            limits.add("the data support no effect of " + Doubts.list(unused, "or") + " on the " + quantity + " in "
                    + use + ", so the law has none");
        }
        if (law.shapes().stream().anyMatch(shape -> shape.kind().knee())) {
            limits.add("the knee rests on " + fades.stream().filter(Knee::in).count() + " of " + fades.size()
                    + " conditions, and follows them only to SOH " + Numbers.text(Knee.LAST_USEFUL_SOH));
        }
        return law;
    }
}

package io.celltwin.fitting.internal.aging;

import io.celltwin.fitting.internal.aging.TermForm.Kind;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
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
    private final List<FadeSeries> stored;
    private final List<FadeSeries> cycled;
    private final IdentifiabilityWarnings doubts;
    private final List<String> limits = new ArrayList<>();
    private final Law calendar;
    private final Law cycling;

    /** Fades of fewer than two points are passed over. */
    LawFit(String quantity, List<FadeSeries> fades, IdentifiabilityWarnings doubts) {
        this.doubts = doubts;
        this.quantity = quantity;
        List<FadeSeries> usable = fades.stream().filter(FadeSeries::progresses).toList();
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
    Law lawWithout(AgingCondition left) {
        Predicate<FadeSeries> others = fade -> !fade.condition().equals(left);
        Law time = left.cycling()
                ? calendar
                : refit(calendar, stored.stream().filter(others).toList());
        return left.cycling()
                ? time.plus(refit(cycling, less(cycled.stream().filter(others).toList(), time)))
                : time;
    }

    /** Whether the conditions of this one's kind are enough to spare it. */
    boolean canSpare(AgingCondition condition) {
        return (condition.cycling() ? cycled : stored).size() >= LawSearch.LEAST_CONDITIONS_TO_LEAVE_OUT;
    }

    /** What the law leaves out for want of evidence, as clauses. */
    List<String> limits() {
        return limits;
    }

    private static Law refit(Law law, List<FadeSeries> fades) {
        return LawSearch.fit(law.shapes(), fades).law();
    }

    private static List<FadeSeries> less(List<FadeSeries> fades, Law law) {
        return fades.stream().map(fade -> fade.less(law)).toList();
    }

    private Law search(List<FadeSeries> fades, List<Kind> kinds, String use) {
        if (fades.isEmpty()) {
            return Law.NONE;
        }
        LawSearch search = new LawSearch(fades, kinds);
        LawProblem problem = LawSearch.fit(search.shapes(), fades);
        Law law = problem.law();
        problem.doubts(quantity, doubts);
        List<String> used = law.shapes().stream()
                .flatMap(shape -> shape.effects().stream())
                .map(StressFactor::words)
                .toList();
        List<String> unused = search.possible(kinds.get(0))
                .map(StressFactor::words)
                .filter(words -> !used.contains(words))
                .toList();
        if (!unused.isEmpty()) {
            limits.add("the data support no effect of " + IdentifiabilityWarnings.list(unused, "or") + " on the "
                    + quantity + " in " + use + ", so the law has none");
        }
        if (law.shapes().stream().anyMatch(shape -> shape.kind().knee())) {
            limits.add("the knee rests on " + fades.stream().filter(Knee::in).count() + " of " + fades.size()
                    + " conditions, and follows them only to SOH " + Numbers.text(Knee.LAST_USEFUL_SOH));
        }
        return law;
    }
}

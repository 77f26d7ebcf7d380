package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.aging.PowerLaw;
import io.celltwin.fitting.internal.aging.TermForm.Kind;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The law of one quantity, capacity or resistance. Storage comes first, since it shows what time does alone; cycling
 * then explains what is left. Without storage, the cycling conditions may have a term in time of their own.
 */
final class LawFit {
    private final String quantity;
    private final List<FadeSeries> stored;
    private final List<FadeSeries> cycled;
    private final IdentifiabilityWarnings identifiability;
    private final List<String> limits = new ArrayList<>();
    private final Terms calendar;
    private final Terms cycling;

    /** Fitted terms: their forms, their exact values, and those values rounded as they will be written. */
    private record Terms(List<TermForm> forms, List<PowerLaw.Term> law, List<PowerLaw.Term> finished) {}

    /** Fades of fewer than two points are passed over. */
    LawFit(String quantity, List<FadeSeries> fades, IdentifiabilityWarnings identifiability) {
        this.identifiability = identifiability;
        this.quantity = quantity;
        List<FadeSeries> usable = fades.stream().filter(FadeSeries::progresses).toList();
        stored = usable.stream().filter(fade -> !fade.condition().cycling()).toList();
        cycled = usable.stream().filter(fade -> fade.condition().cycling()).toList();
        calendar = search(stored, List.of(Kind.TIME), "storage");
        cycling = search(
                less(cycled, calendar.law),
                stored.isEmpty() && paceVaries() ? List.of(Kind.CYCLES, Kind.TIME) : List.of(Kind.CYCLES),
                "cycling");
    }

    List<PowerLaw.Term> law() {
        return Stream.concat(calendar.finished.stream(), cycling.finished.stream())
                .toList();
    }

    /** A law of the same form, fitted without one condition. */
    List<PowerLaw.Term> lawWithout(AgingCondition left) {
        Predicate<FadeSeries> others = fade -> !fade.condition().equals(left);
        if (!left.cycling()) {
            return LawSearch.fit(calendar.forms, stored.stream().filter(others).toList())
                    .finished();
        }
        List<FadeSeries> residuals = less(cycled.stream().filter(others).toList(), calendar.law);
        return Stream.concat(calendar.finished.stream(), LawSearch.fit(cycling.forms, residuals).finished().stream())
                .toList();
    }

    /** Whether the conditions of this one's kind are enough to spare it. */
    boolean canSpare(AgingCondition condition) {
        return (condition.cycling() ? cycled : stored).size() >= LawSearch.LEAST_CONDITIONS_TO_LEAVE_OUT;
    }

    /** What the law leaves out for want of evidence, as clauses. */
    List<String> limits() {
        return limits;
    }

    /** Whether days per full cycle vary. If not, the two clocks are collinear, and only rounding would choose between them. */
    private boolean paceVaries() {
        DoubleSummaryStatistics pace = cycled.stream()
                .flatMapToDouble(fade -> fade.points().stream()
                        .map(FadeSeries.Point::checkup)
                        .filter(checkup -> checkup.days() > 0)
                        .mapToDouble(checkup -> Kind.CYCLES.age(fade.condition(), checkup) / checkup.days()))
                .summaryStatistics();
        return pace.getMax() > pace.getMin() * (1 + 1e-9);
    }

    private static List<FadeSeries> less(List<FadeSeries> fades, List<PowerLaw.Term> law) {
        return fades.stream().map(fade -> fade.less(law)).toList();
    }

    private Terms search(List<FadeSeries> fades, List<Kind> kinds, String use) {
        if (fades.isEmpty()) {
            return new Terms(List.of(), List.of(), List.of());
        }
        LawSearch search = new LawSearch(fades, kinds);
        LawProblem problem = LawSearch.fit(search.forms(), fades);
        problem.checkIdentifiability(quantity, identifiability);
        List<String> used = problem.forms().stream()
                .flatMap(form -> form.factors().stream())
                .map(factor -> factor.words)
                .toList();
        List<String> unused = search.possible(kinds.get(0))
                .map(factor -> factor.words)
                .filter(words -> !used.contains(words))
                .toList();
        if (!unused.isEmpty()) {
            limits.add("the data support no effect of " + IdentifiabilityWarnings.list(unused, "or") + " on the "
                    + quantity + " in " + use + ", so the law has none");
        }
        if (problem.forms().stream().anyMatch(form -> form.kind().knee())) {
            List<FadeSeries> kneed = fades.stream().filter(KneeDetector::in).toList();
            boolean cut =
                    kneed.stream().anyMatch(fade -> !KneeDetector.useful(fade).equals(fade));
            limits.add("the knee rests on " + kneed.size() + " of " + Numbers.count(fades.size(), "condition")
                    + (cut ? ", and follows them only to SOH " + Numbers.text(KneeDetector.LAST_USEFUL_SOH) : ""));
        }
        return new Terms(problem.forms(), problem.law(), problem.finished());
    }
}

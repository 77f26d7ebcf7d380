package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.aging.PowerLaw;
import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import io.celltwin.support.internal.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * What one condition did to one quantity: the capacity lost or the resistance gained, as a fraction of the first value.
 *
 * @param points the first is the reference, and its change is 0
 */
record FadeSeries(AgingCondition condition, List<Point> points) {
    record Point(Checkup checkup, double change) {}

    static FadeSeries ofCapacity(AgingCondition condition) {
        return of(condition, Checkup::capacityAh, -1);
    }

    static FadeSeries ofResistance(AgingCondition condition) {
        return of(condition, Checkup::resistanceOhm, 1);
    }

    Checkup reference() {
        return points.get(0).checkup();
    }

    /** Whether any point is later than the first. */
    boolean progresses() {
        return points.size() > 1 && last().checkup().days() > reference().days();
    }

    /** The first {@code count} points. */
    FadeSeries head(int count) {
        return new FadeSeries(condition, points.subList(0, count));
    }

    /** The same check-ups, with the changes that a law predicts. */
    FadeSeries as(List<PowerLaw.Term> law) {
        return combined(law, (measured, predicted) -> predicted);
    }

    /** The residuals of a law: what it leaves for other terms to explain. */
    FadeSeries less(List<PowerLaw.Term> law) {
        return combined(law, (measured, predicted) -> measured - predicted);
    }

    double rmse(List<PowerLaw.Term> law) {
        return Math.sqrt(less(law).points.stream()
                .mapToDouble(point -> point.change * point.change)
                .average()
                .orElseThrow());
    }

    private FadeSeries combined(List<PowerLaw.Term> terms, DoubleBinaryOperator combine) {
        PowerLaw law = new PowerLaw(terms, List.of());
        double first = sum(law, reference());
        return new FadeSeries(
                condition,
                points.stream()
                        .map(point -> new Point(
                                point.checkup, combine.applyAsDouble(point.change, sum(law, point.checkup) - first)))
                        .toList());
    }

    /** The sum of a law's terms at a check-up, by the twin's own code. A power law reads no voltage. */
    private double sum(PowerLaw law, Checkup checkup) {
        return law.start(soc -> Double.NaN)
                .add(condition.stress(), checkup.days() * Durations.DAY_S, checkup.cycles())
                .capacityLoss();
    }

    private static FadeSeries of(AgingCondition condition, ToDoubleFunction<Checkup> quantity, int sign) {
        List<Point> points = new ArrayList<>();
        double first = Double.NaN;
        for (Checkup checkup : condition.checkups()) {
            double value = quantity.applyAsDouble(checkup);
            if (!Double.isNaN(value)) {
                first = points.isEmpty() ? value : first;
                points.add(new Point(checkup, sign * (value / first - 1)));
            }
        }
        return new FadeSeries(condition, List.copyOf(points));
    }

    Point last() {
        return points.get(points.size() - 1);
    }
}

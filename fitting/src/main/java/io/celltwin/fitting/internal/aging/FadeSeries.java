package io.celltwin.fitting.internal.aging;

import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import java.util.ArrayList;
import java.util.List;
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
        return points.size() > 1
                && points.get(points.size() - 1).checkup().days() > reference().days();
    }

    /** The first {@code count} points. */
    FadeSeries head(int count) {
        return new FadeSeries(condition, points.subList(0, count));
    }

    /** The same check-ups, with the changes that a law gives them. */
    FadeSeries as(Law law) {
        return new FadeSeries(
                condition,
                points.stream()
                        .map(point -> new Point(point.checkup(), law.change(this, point)))
                        .toList());
    }

    /** What is left for other terms once a law has explained its part. */
    FadeSeries less(Law law) {
        return new FadeSeries(
                condition,
                points.stream()
                        .map(point -> new Point(point.checkup(), point.change() - law.change(this, point)))
                        .toList());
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
}

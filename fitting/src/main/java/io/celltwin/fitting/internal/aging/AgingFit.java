package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.FitRecord.Quantity;
import io.celltwin.cell.internal.FitRecord.Span;
import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.cell.internal.aging.PowerLaw;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.fitting.internal.circuit.SohTables;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Numbers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * An aging law fitted to check-ups.
 *
 * @param cell the given cell, with that law
 * @param heldOutRmsePoints the capacity's error on each condition when it is left out; empty with too few of them
 */
public record AgingFit(
        Cell cell,

        CheckupScore score,
        OptionalDouble heldOutRmsePoints,
        Map<Quantity, Span> covered,
        List<String> identifiabilityWarnings) {

    public static AgingFit of(Cell cell, List<AgingCondition> conditions, String place) {
        List<FadeSeries> fades = conditions.stream()
                .map(FadeSeries::ofCapacity)
                .filter(FadeSeries::progresses)
                .toList();
        if (fades.isEmpty()) {
            throw new InputException(
                    place, "no condition has a check-up later than its first", "Fill in 'days' or 'cycles'.");
        }
        IdentifiabilityWarnings identifiability = new IdentifiabilityWarnings();
        LawFit capacity = new LawFit("capacity", fades, identifiability);
        List<FadeSeries> growths = conditions.stream()
                .map(FadeSeries::ofResistance)
                .filter(FadeSeries::progresses)
                .toList();
        // Tables over SOH already follow one life's resistance, and a factor that is linear in SOH blends with them
        // exactly.
        Aging law = cell.circuit().changesShape() && growths.size() == 1
                ? new Aging(new PowerLaw(capacity.law(), List.of()), 1, 1, gainPerLoss(growths.get(0)))
                : Aging.of(new PowerLaw(capacity.law(), new LawFit("resistance", growths, identifiability).law()));
        Cell aged = SohTables.underLaw(cell, law);
        capacity.limits().forEach(identifiability::add);
        if (growths.isEmpty()) {
            identifiability.add("resistance was not measured, so it does not grow");
        }
        if (capacity.law().stream().allMatch(term -> term.clock() == PowerLaw.Clock.FULL_CYCLES)) {
            identifiability.add("no condition shows what time does alone, so the cell does not age at rest");
        } else if (conditions.stream().noneMatch(AgingCondition::cycling)) {
            identifiability.add("no condition cycles, so cycling ages the cell no faster than rest");
        }
        List<FadeCurve> heldOut = fades.stream()
                .map(FadeSeries::condition)
                .filter(capacity::canSpare)
                .map(left -> CheckupScore.curve(
                        cell.withAging(Aging.of(new PowerLaw(capacity.lawWithout(left), List.of()))), left))
                .toList();
        return new AgingFit(
                aged,
                CheckupScore.of(aged, conditions),
                heldOut.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(new CheckupScore(heldOut).capacityRmsePoints()),
                covered(conditions),
                identifiability.lines());
    }

    /**
     * The slope of the gain of resistance against the loss of capacity, while the cell is of use. The line has its own
     * intercept, since a first cycle is often unlike the next.
     */
    private static double gainPerLoss(FadeSeries growth) {
        SimpleRegression line = new SimpleRegression();
        for (FadeSeries.Point point : growth.points()) {
            double soh = growth.condition().soh(point.checkup());
            if (soh >= KneeDetector.LAST_USEFUL_SOH) {
                line.addData(1 - soh, point.change());
            }
        }
        return line.getSlope() > 0 ? Numbers.round(line.getSlope() / (1 + line.getIntercept()), 4) : 0;
    }

    private static Map<Quantity, Span> covered(List<AgingCondition> conditions) {
        Map<Quantity, Span> covered = new EnumMap<>(Quantity.class);
        covered.put(Quantity.TEMPERATURE, span(conditions, Stress::temperatureDegC));
        covered.put(
                Quantity.SOH,
                Span.of(conditions.stream()
                        .flatMapToDouble(
                                condition -> condition.checkups().stream().mapToDouble(condition::soh))
                        .summaryStatistics()));
        List<AgingCondition> cycling =
                conditions.stream().filter(AgingCondition::cycling).toList();
        if (!cycling.isEmpty()) {
            covered.put(Quantity.CHARGE_RATE, span(cycling, Stress::chargeC));
            covered.put(Quantity.DISCHARGE_RATE, span(cycling, Stress::dischargeC));
        }
        return covered;
    }

    private static Span span(List<AgingCondition> conditions, ToDoubleFunction<Stress> quantity) {
        return Span.of(conditions.stream()
                .map(AgingCondition::stress)
                .mapToDouble(quantity)
                .summaryStatistics());
    }
}

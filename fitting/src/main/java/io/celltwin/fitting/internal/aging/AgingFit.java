package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.FitRecord.Quantity;
import io.celltwin.cell.internal.FitRecord.Span;
import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.cell.internal.aging.PowerLaw;
import io.celltwin.cell.internal.aging.Stress;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.support.InputException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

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
        LawFit resistance = new LawFit(
                "resistance", conditions.stream().map(FadeSeries::ofResistance).toList(), identifiability);
        Cell aged = cell.withAging(Aging.of(new PowerLaw(capacity.law(), resistance.law())));
        capacity.limits().forEach(identifiability::add);
        if (resistance.law().isEmpty()) {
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

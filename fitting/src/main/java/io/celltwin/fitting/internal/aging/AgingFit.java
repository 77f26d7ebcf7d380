package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.FitRecord.Quantity;
import io.celltwin.cell.internal.FitRecord.Span;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.support.InputException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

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
        List<String> doubts) {

    public static AgingFit of(Cell cell, List<AgingCondition> conditions, String place) {
        List<FadeSeries> fades = conditions.stream()
                .map(FadeSeries::ofCapacity)
                .filter(FadeSeries::progresses)
                .toList();
        if (fades.isEmpty()) {
            throw new InputException(
                    place, "no condition has a check-up later than its first", "Fill in 'days' or 'cycles'.");
        }
        IdentifiabilityWarnings doubts = new IdentifiabilityWarnings();
        LawFit capacity = new LawFit("capacity", fades, doubts);
        LawFit resistance = new LawFit(
                "resistance", conditions.stream().map(FadeSeries::ofResistance).toList(), doubts);
        Cell aged = cell.withAging(Laws.aging(capacity.law(), resistance.law()));
        capacity.limits().forEach(doubts::add);
        if (resistance.law().terms().isEmpty()) {
            doubts.add("resistance was not measured, so it does not grow");
        }
        if (capacity.law().shapes().stream().allMatch(shape -> shape.kind().countsCycles())) {
            doubts.add("no condition shows what time does alone, so the cell does not age at rest");
        } else if (conditions.stream().noneMatch(AgingCondition::cycling)) {
            doubts.add("no condition cycles, so cycling ages the cell no faster than rest");
        }
        List<FadeCurve> heldOut = fades.stream()
                .map(FadeSeries::condition)
                .filter(capacity::canSpare)
                .flatMap(left ->
                        CheckupScore.of(cell.withAging(Laws.aging(capacity.lawWithout(left), Law.NONE)), List.of(left))
                                .curves()
                                .stream())
                .toList();
        return new AgingFit(
                aged,
                CheckupScore.of(aged, conditions),
                heldOut.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(new CheckupScore(heldOut).capacityRmsePoints()),
                covered(conditions),
                doubts.lines());
    }

    private static Map<Quantity, Span> covered(List<AgingCondition> conditions) {
        Map<Quantity, Span> covered = new EnumMap<>(Quantity.class);
        covered.put(Quantity.TEMPERATURE, span(conditions.stream(), AgingCondition::temperatureDegC));
        covered.put(
                Quantity.SOH,
                Span.of(conditions.stream()
                        .flatMapToDouble(
                                condition -> condition.checkups().stream().mapToDouble(condition::soh))
                        .summaryStatistics()));
        if (conditions.stream().anyMatch(AgingCondition::cycling)) {
            covered.put(
                    Quantity.CHARGE_RATE,
                    span(conditions.stream().filter(AgingCondition::cycling), AgingCondition::chargeC));
            covered.put(
                    Quantity.DISCHARGE_RATE,
                    span(conditions.stream().filter(AgingCondition::cycling), AgingCondition::dischargeC));
        }
        return covered;
    }

    private static Span span(Stream<AgingCondition> conditions, ToDoubleFunction<AgingCondition> quantity) {
        return Span.of(conditions.mapToDouble(quantity).summaryStatistics());
    }
}

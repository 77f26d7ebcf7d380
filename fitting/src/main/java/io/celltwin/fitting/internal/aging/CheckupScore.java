package io.celltwin.fitting.internal.aging;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.aging.Health;
import io.celltwin.fitting.internal.aging.AgingCondition.Checkup;
import io.celltwin.support.InputException;
import io.celltwin.support.internal.Durations;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** How well a cell's aging law follows check-ups. Errors are in points of each condition's first value, over all rows. */
public record CheckupScore(List<FadeCurve> curves) {
    private static final double POINTS = 100;

    /** Scores a cell on check-up tables. */
    public static CheckupScore read(Cell cell, List<Path> tables) {
        if (cell.aging() == null) {
            throw new InputException(
                    cell.name(), "this cell has no aging law", "Fit one with 'celltwin fit --checkups'.");
        }
        return of(
                cell,
                tables.stream()
                        .flatMap(table -> CheckupTable.read(table).stream())
                        .toList());
    }

    public static CheckupScore of(Cell cell, List<AgingCondition> conditions) {
        return new CheckupScore(
                conditions.stream().map(condition -> curve(cell, condition)).toList());
    }

    public double capacityRmsePoints() {
        return rmsePoints(FadeCurve::measuredSoh, FadeCurve::simulatedSoh).orElseThrow();
    }

    /** Empty if no resistance was measured. */
    public OptionalDouble resistanceRmsePoints() {
        return rmsePoints(FadeCurve::measuredResistance, FadeCurve::simulatedResistance);
    }

    /** The trivial baseline: the error of saying that the cell never ages. */
    public double noAgingRmsePoints() {
        return rmsePoints(
                        FadeCurve::measuredSoh,
                        curve -> Arrays.stream(curve.days()).map(day -> 1).toArray())
                .orElseThrow();
    }

    private OptionalDouble rmsePoints(Function<FadeCurve, double[]> measured, Function<FadeCurve, double[]> simulated) {
        OptionalDouble meanSquare = curves.stream()
                .flatMapToDouble(curve -> {
                    double[] one = measured.apply(curve);
                    double[] other = simulated.apply(curve);
                    return IntStream.range(0, one.length).mapToDouble(row -> Math.pow(one[row] - other[row], 2));
                })
                .filter(square -> !Double.isNaN(square))
                .average();
        return meanSquare.stream().map(square -> POINTS * Math.sqrt(square)).findAny();
    }

    /** A condition's check-ups beside the health that the twin would have, had it lived under that condition from new. */
    static FadeCurve curve(Cell cell, AgingCondition condition) {
        List<Checkup> checkups = condition.checkups();
        List<Health> health = checkups.stream()
                .map(checkup ->
                        cell.healthAfter(condition.stress(), checkup.days() * Durations.DAY_S, checkup.cycles()))
                .toList();
        int firstOhm = IntStream.range(0, checkups.size())
                .filter(row -> !Double.isNaN(checkups.get(row).resistanceOhm()))
                .findFirst()
                .orElse(0);
        return new FadeCurve(
                condition.name(),
                checkups.stream().mapToDouble(Checkup::days).toArray(),
                checkups.stream().mapToDouble(Checkup::cycles).toArray(),
                checkups.stream().mapToDouble(condition::soh).toArray(),
                health.stream()
                        .mapToDouble(now -> now.capacitySoh() / health.get(0).capacitySoh())
                        .toArray(),
                checkups.stream()
                        .mapToDouble(checkup ->
                                checkup.resistanceOhm() / checkups.get(firstOhm).resistanceOhm())
                        .toArray(),
                health.stream()
                        .mapToDouble(now -> cell.resistanceGrowth(now) / cell.resistanceGrowth(health.get(firstOhm)))
                        .toArray());
    }
}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.Parameter.Arrhenius;
import io.celltwin.cell.internal.Parameter.ByDirection;
import io.celltwin.cell.internal.Parameter.OverSoh;
import io.celltwin.cell.internal.Parameter.Table;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.cell.internal.aging.Aging;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a cell's tables over SOH, and keeps them true to its aging law. */
public final class SohTables {
    private static final int DIGITS = 4;

    private SohTables() {}

    /** One circuit from several of one structure, each at its SOH. All but the OCV and the resistances must be alike. */
    static Circuit stacked(double[] soh, List<Circuit> circuits) {
        Circuit first = circuits.get(0);
        List<RcPair> pairs = IntStream.range(0, first.pairs().size())
                .mapToObj(pair -> first.pairs()
                        .get(pair)
                        .withResistance(stacked(
                                soh,
                                circuits,
                                circuit -> circuit.pairs().get(pair).rOhm())))
                .toList();
        return first.withOcv(stacked(soh, circuits, Circuit::ocvV))
                .withResistances(stacked(soh, circuits, Circuit::r0Ohm), pairs);
    }

    private static Parameter stacked(double[] soh, List<Circuit> circuits, Function<Circuit, Parameter> part) {
        Parameter first = part.apply(circuits.get(0));
        if (first instanceof ByDirection) {
            return new ByDirection(
                    stacked(soh, circuits, part.andThen(both -> ((ByDirection) both).discharge())),
                    stacked(soh, circuits, part.andThen(both -> ((ByDirection) both).charge())));
        }
        return first.mapNumbers(numbers -> new OverSoh(
                soh,
                circuits.stream()
                        .map(part)
                        .map(each -> Table.of(each instanceof Arrhenius arrhenius ? arrhenius.base() : each))
                        .toList()));
    }

    /**
     * The cell under another law. A resistance with an SOH axis was measured at each SOH, so it stays as it is there: its
     * table gives up the growth that the new law's factor supplies.
     */
    public static Cell underLaw(Cell cell, @Nullable Aging law) {
        Cell other = cell.withAging(law);
        if (!cell.circuit().changesShape()) {
            return other;
        }
        DoubleUnaryOperator ratio = soh ->
                cell.healthAt(soh).resistanceFactor() / other.healthAt(soh).resistanceFactor();
        return other.withCircuit(cell.circuit()
                .mapResistances(resistance -> resistance.mapNumbers(
                        numbers -> numbers instanceof OverSoh tables ? times(tables, ratio) : numbers)));
    }

    private static OverSoh times(OverSoh aging, DoubleUnaryOperator factorAtSoh) {
        List<Table> tables = new ArrayList<>();
        for (int knot = 0; knot < aging.soh().length; knot++) {
            Table scaled = aging.tables().get(knot).times(factorAtSoh.applyAsDouble(aging.soh()[knot]));
            for (double[] row : scaled.values()) {
                Arrays.setAll(row, column -> Numbers.round(row[column], DIGITS));
            }
            tables.add(scaled);
        }
        return new OverSoh(aging.soh(), tables);
    }
}

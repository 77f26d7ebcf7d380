package io.celltwin.datagen.internal.design;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.Parameter.Table;
import io.celltwin.cell.internal.aging.Aging;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one cell's curves differ from the typical cell's. The arrays hold the amplitude of each harmonic j, from 0.
 *
 * @param ocvV of cos(j pi SOC), added to the OCV
 * @param logResistance of cos(j pi SOC), added to the logarithm of every resistance
 * @param socWarp of sin(j pi SOC), by which the points of those curves move along the SOC axis
 * @param shapeRate the OCV and the resistances are those of a cell that has lost so many times this one's capacity loss
 * @param resistanceRate the same once more, for the resistances alone
 * @param addedResistance joins R0, in units of the new cell's DC resistance at half charge and 1C
 */
public record ShapeDeviation(
        double[] ocvV,
        double[] logResistance,
        double[] socWarp,
        double shapeRate,
        double resistanceRate,
        double addedResistance) {
    /** The widest stretch of SOC that follows the highest harmonic well enough. */
    private static final double MAX_STRETCH_SOC = 0.05;

    /** A negative added resistance leaves at least this share of R0. */
    private static final double LEAST_R0_SHARE = 0.1;

    public Cell applyTo(Cell cell) {
        Circuit circuit = cell.circuit();
        double addedOhm = addedResistance * circuit.dcOhm(0.5, cell.capacityAh());
        if (Stream.of(ocvV, logResistance, socWarp)
                .flatMapToDouble(Arrays::stream)
                .anyMatch(amplitude -> amplitude != 0)) {
            circuit = bent(circuit);
        }
        if (addedOhm != 0) {
            circuit =
                    circuit.withResistances(circuit.r0Ohm().mapTables(table -> plus(table, addedOhm)), circuit.pairs());
        }
        double bothRates = shapeRate * resistanceRate;
        Aging aging = cell.aging();
        return cell.withCircuit(circuit.withOcv(agingFaster(circuit.ocvV(), shapeRate))
                        .mapResistances(resistance -> agingFaster(resistance, bothRates)))
                .withAging(aging == null ? null : aging.scaled(1, bothRates));
    }

    private Circuit bent(Circuit circuit) {
        double[] soc = subdivided(circuit.socBreakpoints());
        double[] shift = series(socWarp, StrictMath::sin, soc);
        double[] warped = IntStream.range(0, soc.length)
                .mapToDouble(i -> soc[i] > 0 && soc[i] < 1 ? soc[i] + shift[i] : soc[i])
                .toArray();
        double[] offsetV = series(ocvV, StrictMath::cos, soc);
        double[] factor = Arrays.stream(series(logResistance, StrictMath::cos, soc))
                .map(StrictMath::exp)
                .toArray();
        UnaryOperator<Table> warp = table -> new Table(warped, table.temperatureDegC(), table.values());
        return circuit.withOcv(circuit.ocvV()
                        .mapTables(table -> warp.apply(table.resampled(soc, (row, volts) -> volts + offsetV[row])
                                .rising())))
                .mapResistances(resistance -> resistance.mapTables(
                        table -> warp.apply(table.resampled(soc, (row, ohm) -> ohm * factor[row]))));
    }

    private static double[] subdivided(double[] soc) {
        DoubleStream.Builder points = DoubleStream.builder().add(soc[0]);
        for (int i = 1; i < soc.length; i++) {
            double width = soc[i] - soc[i - 1];
            int parts = (int) Math.ceil(width / MAX_STRETCH_SOC - 1e-9);
            for (int left = Math.max(0, parts - 1); left >= 0; left--) {
                points.add(left == 0 ? soc[i] : soc[i] - width * left / parts);
            }
        }
        return points.build().toArray();
    }

    private static double[] series(double[] amplitudes, DoubleUnaryOperator wave, double[] soc) {
        double[] sums = new double[soc.length];
        for (int i = 0; i < soc.length; i++) {
            for (int harmonic = 0; harmonic < amplitudes.length; harmonic++) {
                sums[i] += amplitudes[harmonic] * wave.applyAsDouble(harmonic * Math.PI * soc[i]);
            }
        }
        return sums;
    }

    private static Table plus(Table table, double addedOhm) {
        double[] soc = table.soc().length > 0 ? table.soc() : new double[] {0};
        return table.resampled(soc, (row, ohm) -> Math.max(LEAST_R0_SHARE * ohm, ohm + addedOhm));
    }

    /** Reading a table at 1 - rate (1 - SOH) is the same as moving its points the other way. */
    private static Parameter agingFaster(Parameter parameter, double rate) {
        return parameter.mapNumbers(numbers -> rate != 1 && numbers instanceof Parameter.OverSoh aging
                ? new Parameter.OverSoh(
                        Arrays.stream(aging.soh())
                                .map(soh -> 1 - (1 - soh) / rate)
                                .toArray(),
                        aging.tables())
                : numbers);
    }
}

package io.celltwin.cell.internal;

import io.celltwin.cell.internal.aging.Thermodynamics;
import io.celltwin.support.internal.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/** A quantity of the circuit that may depend on SOC, temperature, capacity SOH and the direction of the current. */
public sealed interface Parameter {
    Parameter ZERO = of(0);
    Parameter ONE = of(1);

    /** Its value in a new cell. */
    double at(double soc, double temperatureDegC, boolean charging);

    Parameter times(double factor);

    /** Changes the numbers under every direction and Arrhenius factor: each constant, table, or set of tables over SOH. */
    default Parameter mapNumbers(UnaryOperator<Parameter> change) {
        return change.apply(this);
    }

    /** Changes each table, at every SOH. A constant counts as a table without axes. */
    default Parameter mapTables(UnaryOperator<Table> change) {
        return mapNumbers(numbers -> numbers instanceof OverSoh aging
                ? new OverSoh(aging.soh(), aging.tables().stream().map(change).toList())
                : change.apply(Table.of(numbers)));
    }

    /** What it has become at a capacity SOH, without an SOH axis. */
    default Parameter atSoh(double soh) {
        return mapNumbers(numbers -> numbers instanceof OverSoh aging ? aging.tableAt(soh) : numbers);
    }

    /** The points of its SOH axis, if it has one. */
    default DoubleStream sohBreakpoints() {
        return DoubleStream.empty();
    }

    /** The SOCs at which its slope may change. */
    DoubleStream socBreakpoints();

    static Parameter of(double value) {
        return new Constant(value);
    }

    /** 0, 1 and some other SOCs, each once and in rising order. */
    static double[] socAxis(DoubleStream points) {
        return DoubleStream.concat(DoubleStream.of(0, 1), points)
                .distinct()
                .sorted()
                .toArray();
    }

    static Parameter overSoc(double[] soc, double[] values) {
        return new Table(
                soc.clone(),
                new double[0],
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new));
    }

    /** The same value everywhere. */
    record Constant(double value) implements Parameter {
        @Override
        public double at(double soc, double temperatureDegC, boolean charging) {
            return value;
        }

        @Override
        public Parameter times(double factor) {
            return new Constant(value * factor);
        }

        @Override
        public DoubleStream socBreakpoints() {
            return DoubleStream.empty();
        }
    }

    /** A row for each SOC and a column for each temperature. An axis left empty has a single row or column. */
    record Table(double[] soc, double[] temperatureDegC, double[][] values) implements Parameter {
        /** A constant or a table, as a table. */
        public static Table of(Parameter numbers) {
            return numbers instanceof Constant constant
                    ? new Table(new double[0], new double[0], new double[][] {{constant.value()}})
                    : (Table) numbers;
        }

        /** The table on another SOC axis, with each value changed as a function of its row's index and itself. */
        public Table resampled(double[] axis, RowChange change) {
            double[][] rows = new double[axis.length][values[0].length];
            for (int row = 0; row < rows.length; row++) {
                for (int column = 0; column < rows[row].length; column++) {
                    double degC = temperatureDegC.length == 0 ? 0 : temperatureDegC[column];
                    rows[row][column] = change.apply(row, at(axis[row], degC, false));
                }
            }
            return new Table(axis, temperatureDegC, rows);
        }

        /** The table made to rise with SOC: the mean of its running maximum from empty and running minimum from full. */
        public Table rising() {
            double[][] rows = new double[values.length][values[0].length];
            for (int column = 0; column < rows[0].length; column++) {
                double highest = Double.NEGATIVE_INFINITY;
                double lowest = Double.POSITIVE_INFINITY;
                for (int up = 0, down = rows.length - 1; down >= 0; up++, down--) {
                    highest = Math.max(highest, values[up][column]);
                    lowest = Math.min(lowest, values[down][column]);
                    rows[up][column] += highest / 2;
                    rows[down][column] += lowest / 2;
                }
            }
            return new Table(soc, temperatureDegC, rows);
        }

        @Override
        public double at(double atSoc, double atDegC, boolean charging) {
            int row = Curve.segment(soc, atSoc);
            int column = Curve.segment(temperatureDegC, atDegC);
            double down = soc.length == 0 ? 0 : Curve.weight(soc, row, atSoc);
            double across = temperatureDegC.length == 0 ? 0 : Curve.weight(temperatureDegC, column, atDegC);
            double below = Curve.between(values[row], column, across);
            return down == 0 ? below : below + down * (Curve.between(values[row + 1], column, across) - below);
        }

        @Override
        public Table times(double factor) {
            double[][] scaled = new double[values.length][values[0].length];
            for (int row = 0; row < scaled.length; row++) {
                for (int column = 0; column < scaled[row].length; column++) {
                    scaled[row][column] = values[row][column] * factor;
                }
            }
            return new Table(soc, temperatureDegC, scaled);
        }

        @Override
        public DoubleStream socBreakpoints() {
            return Arrays.stream(soc);
        }
    }

    /** A table's new value, from the index of its row and its old value. */
    @FunctionalInterface
    interface RowChange {
        double apply(int row, double value);
    }

    /** A table for each capacity SOH, all on the same axes. */
    record OverSoh(double[] soh, List<Table> tables) implements Parameter {
        public OverSoh {
            tables = List.copyOf(tables);
        }

        @Override
        public double at(double soc, double temperatureDegC, boolean charging) {
            int index = Curve.segment(soh, 1);
            double weight = Curve.weight(soh, index, 1);
            double below = tables.get(index).at(soc, temperatureDegC, charging);
            return weight == 0
                    ? below
                    : below + weight * (tables.get(index + 1).at(soc, temperatureDegC, charging) - below);
        }

        Table tableAt(double atSoh) {
            int index = Curve.segment(soh, atSoh);
            double weight = Curve.weight(soh, index, atSoh);
            Table below = tables.get(index);
            if (weight == 0) {
                return below;
            }
            double[][] above = tables.get(index + 1).values();
            double[][] rows = new double[above.length][above[0].length];
            for (int row = 0; row < rows.length; row++) {
                for (int column = 0; column < rows[row].length; column++) {
                    double value = below.values()[row][column];
                    rows[row][column] = value + weight * (above[row][column] - value);
                }
            }
            return new Table(below.soc(), below.temperatureDegC(), rows);
        }

        @Override
        public Parameter times(double factor) {
            return mapTables(table -> table.times(factor));
        }

        @Override
        public DoubleStream socBreakpoints() {
            return tables.get(0).socBreakpoints();
        }

        @Override
        public DoubleStream sohBreakpoints() {
            return Arrays.stream(soh);
        }
    }

    /**
     * A constant or a table times exp(E / R (1 / T - 1 / T_reference)). With a positive energy it grows in the cold, as a
     * resistance does.
     */
    record Arrhenius(Parameter base, double activationEnergyJPerMol, double referenceDegC) implements Parameter {
        public Arrhenius {
            if (base instanceof Arrhenius || base instanceof ByDirection) {
                throw new IllegalArgumentException("An Arrhenius factor applies to a constant or a table");
            }
        }

        @Override
        public double at(double soc, double temperatureDegC, boolean charging) {
            return base.at(soc, temperatureDegC, charging)
                    * Thermodynamics.arrhenius(-activationEnergyJPerMol, temperatureDegC, referenceDegC);
        }

        @Override
        public Parameter times(double factor) {
            return new Arrhenius(base.times(factor), activationEnergyJPerMol, referenceDegC);
        }

        @Override
        public DoubleStream socBreakpoints() {
            return base.socBreakpoints();
        }

        @Override
        public DoubleStream sohBreakpoints() {
            return base.sohBreakpoints();
        }

        @Override
        public Parameter mapNumbers(UnaryOperator<Parameter> change) {
            return new Arrhenius(change.apply(base), activationEnergyJPerMol, referenceDegC);
        }
    }

    /** One parameter for each direction. At rest, that of the last current holds. */
    record ByDirection(Parameter discharge, Parameter charge) implements Parameter {
        @Override
        public double at(double soc, double temperatureDegC, boolean charging) {
            return (charging ? charge : discharge).at(soc, temperatureDegC, charging);
        }

        @Override
        public Parameter times(double factor) {
            return new ByDirection(discharge.times(factor), charge.times(factor));
        }

        @Override
        public DoubleStream socBreakpoints() {
            return DoubleStream.concat(discharge.socBreakpoints(), charge.socBreakpoints());
        }

        @Override
        public DoubleStream sohBreakpoints() {
            return DoubleStream.concat(discharge.sohBreakpoints(), charge.sohBreakpoints());
        }

        @Override
        public Parameter mapNumbers(UnaryOperator<Parameter> change) {
            return new ByDirection(discharge.mapNumbers(change), charge.mapNumbers(change));
        }
    }
}

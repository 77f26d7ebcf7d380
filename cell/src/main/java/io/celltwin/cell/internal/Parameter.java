package io.celltwin.cell.internal;

import io.celltwin.cell.internal.aging.Thermodynamics;
import io.celltwin.support.internal.Curve;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A quantity of the circuit that may depend on SOC, temperature and the direction of the current. */
public sealed interface Parameter {
    Parameter ZERO = of(0);
    Parameter ONE = of(1);

    double at(double soc, double temperatureDegC, boolean charging);

    Parameter times(double factor);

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
        public Parameter times(double factor) {
            double[][] scaled = Arrays.stream(values)
                    .map(row -> Arrays.stream(row).map(value -> value * factor).toArray())
                    .toArray(double[][]::new);
            return new Table(soc, temperatureDegC, scaled);
        }

        @Override
        public DoubleStream socBreakpoints() {
            return Arrays.stream(soc);
        }
    }

    /**
     * A constant or a table times exp(E / R (1 / T - 1 / T_reference)). With a positive energy it grows in the cold, as a
     * resistance does.
     */
    record Arrhenius(Parameter base, double activationEnergyJPerMol, double referenceDegC) implements Parameter {
        public Arrhenius {
            if (!(base instanceof Constant || base instanceof Table)) {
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
    }
}

package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.aging.Thermodynamics;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.SparseGradient;
import io.celltwin.fitting.internal.solver.Unknowns;
import io.celltwin.support.internal.Numbers;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A positive parameter under fit: a table over SOC and temperature, times an Arrhenius factor, times a table over SOC
 * when charging. Its unknowns are logarithms, so it cannot turn negative, and its priors make it smooth and carry it
 * through the corners that the data leave empty.
 */
final class LogTable {
    private static final double REFERENCE_DEGC = 25;

    /** Activation energies are fitted in units of this, which keeps them near the size of the other unknowns. */
    private static final double ENERGY_UNIT_J_PER_MOL = 1e4;

    /** Below this SOC a resistance only grows as the cell empties, and may do so steeply. */
    private static final double LOW_SOC = 0.2;

    /**
     * The deviation of the monotonicity priors, as a logarithm: a resistance falls with temperature, and with SOC near
     * empty.
     */
    private static final double PHYSICS_SLACK = 0.04;

    /** A guess beyond this factor of uncertainty, as a logarithm, counts as undetermined. */
    private static final double UNDETERMINED = 0.7;

    /**
     * A parameter's prior: its typical size, its bounds and its activation energy.
     *
     * @param lowSocFreedom how much more freely it may change near empty than elsewhere
     */
    record Prior(double typical, double min, double max, Energy energy, double lowSocFreedom) {
        Prior(double typical, double min, double max, Energy energy) {
            this(typical, min, max, energy, 0);
        }
    }

    /** The prior of an activation energy, in J/mol. */
    record Energy(double typical, double deviation, double min, double max) {
        static final Energy NONE = new Energy(0, 1, 0, 0);
    }

    private final String name;
    private final Prior prior;
    private final Knots soc;
    private final Knots degC;
    private final int[][] entries;
    private final int[] chargeRatios;
    private final int energy;

    /** Adds the table's unknowns, starting from the values of an earlier parameter. */
    LogTable(String name, Prior prior, Axes axes, Parameter start, Unknowns unknowns) {
        this.name = name;
        this.prior = prior;
        soc = axes.soc();
        degC = axes.degC();
        Energy expected = prior.energy();
        double startJPerMol = energyOf(start, expected.typical());
        energy = unknowns.add(
                startJPerMol / ENERGY_UNIT_J_PER_MOL,
                expected.min() / ENERGY_UNIT_J_PER_MOL,
                expected.max() / ENERGY_UNIT_J_PER_MOL);
        entries = new int[soc.size()][degC.size()];
        chargeRatios = new int[axes.directional() ? soc.size() : 0];
        for (int row = 0; row < soc.size(); row++) {
            double atSoc = soc.at()[row];
            for (int column = 0; column < degC.size(); column++) {
                double atDegC = degC.at()[column];
                double base = start.at(atSoc, atDegC, false)
                        / Thermodynamics.arrhenius(-startJPerMol, atDegC, REFERENCE_DEGC);
                entries[row][column] = unknowns.add(Math.log(base), Math.log(prior.min()), Math.log(prior.max()));
            }
            if (axes.directional()) {
                double ratio = start.at(atSoc, REFERENCE_DEGC, true) / start.at(atSoc, REFERENCE_DEGC, false);
                chargeRatios[row] = unknowns.add(Math.log(ratio), -5, 3);
            }
        }
    }

    /** What a table runs over. An axis with one knot is no axis. */
    record Axes(Knots soc, Knots degC, boolean directional) {}

    private static double energyOf(Parameter parameter, double fallback) {
        if (parameter instanceof Parameter.ByDirection both) {
            return energyOf(both.discharge(), fallback);
        }
        return parameter instanceof Parameter.Arrhenius arrhenius ? arrhenius.activationEnergyJPerMol() : fallback;
    }

    /** The logarithm of the Arrhenius factor for one unit of activation energy. It is positive in the cold. */
    private static double arrheniusArgument(double degC) {
        return Thermodynamics.arrheniusArgument(-ENERGY_UNIT_J_PER_MOL, degC, REFERENCE_DEGC);
    }

    /** The table at one set of values, ready to be read with its derivatives. */
    final class Reader {
        private final double[][][] tables;
        private final double energyUnits;
        private int row;
        private int column;
        private double socSlope;

        Reader(double[] values) {
            tables = new double[][][] {table(values, false, x -> x), table(values, true, x -> x)};
            energyUnits = values[energy];
        }

        /** Returns the value, and adds its derivatives times {@code factor} to {@code gradient}. */
        double read(double atSoc, double atDegC, boolean charging, double factor, SparseGradient gradient) {
            double[][] table = tables[charging ? 1 : 0];
            row = soc.interval(atSoc, row);
            column = degC.interval(atDegC, column);
            double down = soc.share(row, atSoc);
            double across = degC.share(column, atDegC);
            double argument = arrheniusArgument(atDegC);
            double arrhenius = energyUnits == 0 ? 1 : Math.exp(energyUnits * argument);
            double value = 0;
            double rise = 0;
            for (int i = 0; i < Math.min(2, soc.size()); i++) {
                for (int j = 0; j < Math.min(2, degC.size()); j++) {
                    double entry = arrhenius * table[row + i][column + j] * (j == 0 ? 1 - across : across);
                    double part = entry * (i == 0 ? 1 - down : down);
                    gradient.add(entries[row + i][column + j], factor * part);
                    if (charging && chargeRatios.length > 0) {
                        gradient.add(chargeRatios[row + i], factor * part);
                    }
                    value += part;
                    rise += i == 0 ? -entry : entry;
                }
            }
            gradient.add(energy, factor * value * argument);
            socSlope = rise * soc.shareSlope(row, atSoc);
            return value;
        }

        /** The derivative of the last value read with respect to SOC. */
        double socSlope() {
            return socSlope;
        }
    }

    /** The parameter as a cell holds it, each number passed through {@code rounding}. */
    Parameter parameter(double[] values, DoubleUnaryOperator rounding) {
        Parameter discharge = oneWay(values, false, rounding);
        return chargeRatios.length == 0
                ? discharge
                : new Parameter.ByDirection(discharge, oneWay(values, true, rounding));
    }

    private Parameter oneWay(double[] values, boolean charging, DoubleUnaryOperator rounding) {
        double[][] table = table(values, charging, rounding);
        double[] none = {};
        Parameter base = soc.size() == 1 && degC.size() == 1
                ? Parameter.of(table[0][0])
                : new Parameter.Table(soc.size() > 1 ? soc.at() : none, degC.size() > 1 ? degC.at() : none, table);
        return prior.energy().equals(Energy.NONE)
                ? base
                : new Parameter.Arrhenius(
                        base, rounding.applyAsDouble(values[energy] * ENERGY_UNIT_J_PER_MOL), REFERENCE_DEGC);
    }

    private double[][] table(double[] values, boolean charging, DoubleUnaryOperator rounding) {
        double[][] table = new double[soc.size()][];
        for (int row = 0; row < soc.size(); row++) {
            double ratio = charging && chargeRatios.length > 0 ? values[chargeRatios[row]] : 0;
            table[row] = Arrays.stream(entries[row])
                    .mapToDouble(entry -> rounding.applyAsDouble(Math.exp(values[entry] + ratio)))
                    .toArray();
        }
        return table;
    }

    void priors(double[] values, NormalEquations equations) {
        Energy expected = prior.energy();
        equations.prior(
                values,
                energy,
                expected.typical() / ENERGY_UNIT_J_PER_MOL,
                expected.deviation() / ENERGY_UNIT_J_PER_MOL);
        equations.prior(values, entries[soc.size() / 2][degC.size() - 1], Math.log(prior.typical()), 2);
        for (int row = 0; row < soc.size(); row++) {
            for (int column = 0; column < degC.size(); column++) {
                smooth(values, equations, row, column);
            }
            if (chargeRatios.length > 0) {
                equations.prior(values, chargeRatios[row], 0, 0.3 + 2 * Math.exp(-2 * soc.at()[row] / LOW_SOC));
                if (row > 0) {
                    equations.differencePrior(values, chargeRatios[row - 1], chargeRatios[row], socStep(row));
                }
            }
        }
    }

    /** Smoothness priors between an entry and its neighbours at lower SOC and lower temperature. */
    private void smooth(double[] values, NormalEquations equations, int row, int column) {
        int entry = entries[row][column];
        double share = Math.sqrt(degC.size());
        if (row > 0) {
            int emptier = entries[row - 1][column];
            equations.differencePrior(values, emptier, entry, socStep(row) * share);
            if (soc.at()[row] < LOW_SOC) {
                equations.orderPrior(values, entry, emptier, 0, PHYSICS_SLACK);
            }
        }
        if (column > 0) {
            double decades = Math.sqrt((degC.at()[column] - degC.at()[column - 1]) / 10);
            equations.differencePrior(values, entries[row][column - 1], entry, 0.2 * decades * Math.sqrt(soc.size()));
            double energyGain = arrheniusArgument(degC.at()[column - 1]) - arrheniusArgument(degC.at()[column]);
            int[] warming = {entries[row][column - 1], entry, energy};
            equations.nonNegativePrior(values, warming, new double[] {1, -1, energyGain}, PHYSICS_SLACK);
            if (row > 0) {
                int[] corners = {entries[row - 1][column - 1], entries[row - 1][column], entries[row][column - 1], entry
                };
                equations.prior(values, corners, new double[] {1, -1, -1, 1}, 0.5 * socStep(row) * decades);
            }
        }
    }

    /** The prior's deviation of the logarithm from one knot to the next: a random walk that quickens near empty. */
    private double socStep(int row) {
        return Math.sqrt(soc.at()[row] - soc.at()[row - 1])
                * (0.3 + prior.lowSocFreedom() * Math.exp(-2 * soc.at()[row - 1] / LOW_SOC));
    }

    void forEachEntry(EntryVisitor visitor) {
        for (int row = 0; row < soc.size(); row++) {
            for (int entry : entries[row]) {
                visitor.visit(entry, soc.at()[row]);
            }
        }
    }

    void forEachChargeRatio(EntryVisitor visitor) {
        IntStream.range(0, chargeRatios.length).forEach(row -> visitor.visit(chargeRatios[row], soc.at()[row]));
    }

    /** The unknown of a constant: its logarithm. */
    int onlyEntry() {
        return entries[0][0];
    }

    /** Says which parts ended on a bound, and which the data did not determine. */
    void checkIdentifiability(
            double[] values, double[] deviations, Unknowns unknowns, IdentifiabilityWarnings identifiability) {
        double[] vagueSoc = IntStream.range(0, soc.size())
                .filter(row -> Arrays.stream(entries[row]).allMatch(entry -> deviations[entry] > UNDETERMINED))
                .mapToDouble(row -> soc.at()[row])
                .toArray();
        if (Arrays.stream(entries).flatMapToInt(Arrays::stream).anyMatch(entry -> unknowns.atBound(entry, values))) {
            identifiability.onBound(name);
        } else if (2 * vagueSoc.length > soc.size()) {
            identifiability.undetermined(name);
        } else if (vagueSoc.length > 0) {
            String at = IdentifiabilityWarnings.list(
                    Arrays.stream(vagueSoc).mapToObj(Numbers::text).toList(), "and");
            identifiability.undetermined(name + " at SOC " + at);
        }
        // Beside a column for each temperature, the energy only carries the table beyond them.
        if (degC.size() == 1 && unknowns.atBound(energy, values)) {
            identifiability.onBound("the activation energy of " + name);
        } else if (degC.size() == 1 && deviations[energy] > UNDETERMINED) {
            identifiability.undetermined("the activation energy of " + name);
        }
    }
}

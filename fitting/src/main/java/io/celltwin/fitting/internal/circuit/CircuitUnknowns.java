package io.celltwin.fitting.internal.circuit;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.Circuit;
import io.celltwin.cell.internal.Hysteresis;
import io.celltwin.cell.internal.Parameter;
import io.celltwin.cell.internal.RcPair;
import io.celltwin.fitting.internal.circuit.LogTable.Axes;
import io.celltwin.fitting.internal.circuit.LogTable.Energy;
import io.celltwin.fitting.internal.circuit.LogTable.Prior;
import io.celltwin.fitting.internal.circuit.Structure.Extra;
import io.celltwin.fitting.internal.circuit.Structure.Grid;
import io.celltwin.fitting.internal.solver.IdentifiabilityWarnings;
import io.celltwin.fitting.internal.solver.Knots;
import io.celltwin.fitting.internal.solver.NormalEquations;
import io.celltwin.fitting.internal.solver.Unknowns;
import io.celltwin.support.internal.Numbers;
import io.celltwin.traces.internal.CellLog.OcvTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The unknowns of a circuit of one structure, and the way from their values to a {@link Circuit}. */
final class CircuitUnknowns {
    private static final double TYPICAL_J_PER_MOL = 25e3;
    private static final double MOST_J_PER_MOL = 100e3;
    private static final double DEVIATION_J_PER_MOL = 10e3;

    /**
     * The prior's deviation at one ambient, where a cell warms only as it empties or works hard, which would pass for an
     * effect of heat.
     */
    private static final double DEVIATION_AT_ONE_AMBIENT_J_PER_MOL = 3e3;

    static final double LONGEST_TAU_S = 5000;
    /** The least ratio of two time constants. Pairs any closer would only trade resistance with each other. */
    private static final double LEAST_TAU_RATIO = 3;

    private static final double LOW_SOC_FREEDOM = 8;
    private static final double SLOW_TAU_S = 200;

    private static final int DIGITS = 4;

    /** The unknowns of one RC pair. */
    record RcUnknowns(
            LogTable resistance, LogTable tau, @Nullable LogTable saturation) {}

    /** The unknowns of hysteresis. */
    record HysteresisUnknowns(LogTable voltage, LogTable rate) {}

    final OcvCurve ocv;
    final LogTable r0;
    final List<RcUnknowns> pairs = new ArrayList<>();
    final @Nullable HysteresisUnknowns hysteresis;

    private final @Nullable OcvReadings readings;
    private final Unknowns unknowns;
    private final DataSummary summary;
    private final List<LogTable> tables = new ArrayList<>();

    /** Starts from a cell of any structure. */
    CircuitUnknowns(Structure structure, DataSummary summary, Cell start, Unknowns unknowns) {
        this.unknowns = unknowns;
        this.summary = summary;
        Circuit circuit = start.circuit();
        Axes axes = new Axes(
                structure.grid().knots,
                structure.has(Extra.TEMPERATURE_TABLES) ? summary.testedDegC() : new Knots(summary.typicalDegC()),
                structure.has(Extra.DIRECTION));
        ocv = new OcvCurve(start, unknowns);
        OcvTable given = summary.ocvTable();
        readings = given == null ? null : new OcvReadings(given, ocv, start.limits(), unknowns);
        r0 = table("r0_ohm", resistance(0), axes, circuit.r0Ohm());
        for (RcPair pair : startingPairs(circuit.pairs(), structure.pairs())) {
            String name = "rc[" + pairs.size() + "].";
            double tauS = pair.tauS().at(0.5, Cell.ROOM_DEGC, false);
            Prior tau = new Prior(tauS, summary.shortestTauS(), LONGEST_TAU_S, Energy.NONE);
            pairs.add(new RcUnknowns(
                    table(name + "r_ohm", resistance(tauS), axes, pair.rOhm()),
                    table(name + "tau_s", tau, constant(), pair.tauS()),
                    structure.has(Extra.SATURATION) && pairs.isEmpty()
                            ? saturation(name, pair, start.capacityAh())
                            : null));
        }
        hysteresis = structure.has(Extra.HYSTERESIS) ? hysteresis(start) : null;
    }

    void priors(double[] values, NormalEquations equations) {
        ocv.priors(values, equations);
        if (readings != null) {
            readings.rows(values, equations);
        }
        tables.forEach(table -> table.priors(values, equations));
        for (int pair = 1; pair < pairs.size(); pair++) {
            int faster = pairs.get(pair - 1).tau().onlyEntry();
            equations.orderPrior(values, faster, pairs.get(pair).tau().onlyEntry(), Math.log(LEAST_TAU_RATIO), 0.1);
        }
    }

    void checkIdentifiability(double[] values, double[] deviations, IdentifiabilityWarnings identifiability) {
        if (summary.hasTemperature() && summary.oneTemperature()) {
            identifiability.add("every record is near " + Numbers.text(summary.typicalDegC())
                    + " degC, so the activation energies are mostly assumed");
        }
        ocv.checkIdentifiability(deviations, identifiability);
        tables.forEach(table -> table.checkIdentifiability(values, deviations, unknowns, identifiability));
    }

    Circuit circuit(double[] values) {
        return circuit(ocv.parameter(values), values, DoubleUnaryOperator.identity());
    }

    /** The circuit as it is written to a file. */
    Circuit finished(double[] values) {
        return circuit(ocv.finished(values), values, value -> Numbers.round(value, DIGITS));
    }

    private Circuit circuit(Parameter ocvV, double[] values, DoubleUnaryOperator rounding) {
        List<RcPair> rc = pairs.stream()
                .map(pair -> new RcPair(
                        pair.resistance().parameter(values, rounding),
                        pair.tau().parameter(values, rounding),
                        pair.saturation() == null ? null : pair.saturation().parameter(values, rounding)))
                .toList();
        Hysteresis fitted = hysteresis == null
                ? null
                : new Hysteresis(
                        hysteresis.voltage().parameter(values, rounding),
                        hysteresis.rate().parameter(values, rounding).at(0.5, Cell.ROOM_DEGC, false));
        return new Circuit(ocvV, r0.parameter(values, rounding), rc, fitted);
    }

    /** The earlier pairs if their number stays, else their resistance shared among evenly spread time constants. */
    private List<RcPair> startingPairs(List<RcPair> earlier, int count) {
        if (earlier.size() == count) {
            return earlier;
        }
        RcPair middle = earlier.get((earlier.size() - 1) / 2);
        double total = earlier.stream().mapToDouble(pair -> midOhm(pair.rOhm())).sum();
        Parameter share = middle.rOhm().times(total / count / midOhm(middle.rOhm()));
        List<RcPair> spread = new ArrayList<>();
        for (int pair = 0; pair < count; pair++) {
            double tauS = summary.shortestTauS()
                    * Math.pow(LONGEST_TAU_S / summary.shortestTauS(), (pair + 1.0) / (count + 1));
            spread.add(new RcPair(share, Parameter.of(tauS), middle.saturationCurrentA()));
        }
        return spread;
    }

    private double midOhm(Parameter resistance) {
        return resistance.at(0.5, summary.typicalDegC(), false);
    }

    /**
     * The prior of a resistance. That of a slow pair may hardly rise near empty, or it would stand in for the fall of the
     * OCV, and a twin that was taken a little further than its data would fall far too low, and stay there at rest.
     */
    private Prior resistance(double tauS) {
        double ohm = summary.typicalOhm();
        return new Prior(ohm / 2, ohm / 1000, ohm * 300, energy(1), LOW_SOC_FREEDOM / (1 + tauS / SLOW_TAU_S));
    }

    /** The prior of an activation energy. The sign is 1 for what grows in the cold. */
    private Energy energy(int sign) {
        if (!summary.hasTemperature()) {
            return Energy.NONE;
        }
        double deviation = summary.oneTemperature() ? DEVIATION_AT_ONE_AMBIENT_J_PER_MOL : DEVIATION_J_PER_MOL;
        double most = sign * MOST_J_PER_MOL;
        return new Energy(sign * TYPICAL_J_PER_MOL, deviation, Math.min(0, most), Math.max(0, most));
    }

    private LogTable saturation(String pairName, RcPair pair, double capacityAh) {
        // The exchange current falls in the cold as the resistance of charge transfer rises.

        Prior prior = new Prior(3 * capacityAh, capacityAh / 50, 300 * capacityAh, energy(-1));
        Parameter earlier = pair.saturationCurrentA();
        return table(
                pairName + "saturation_current_A",
                prior,
                constant(),
                earlier == null ? Parameter.of(prior.typical()) : earlier);
    }

    private HysteresisUnknowns hysteresis(Cell start) {
        double spanV = start.limits().spanV();
        Prior voltage = new Prior(spanV / 200, spanV / 1e4, spanV / 10, Energy.NONE, LOW_SOC_FREEDOM / 2);
        Prior rate = new Prior(30, 2, 1000, Energy.NONE);
        Hysteresis earlier = start.circuit().hysteresis();
        Axes axes = new Axes(Grid.COARSE.knots, new Knots(Cell.ROOM_DEGC), false);
        return new HysteresisUnknowns(
                table(
                        "hysteresis.voltage_V",
                        voltage,
                        axes,
                        earlier == null ? Parameter.of(voltage.typical()) : earlier.voltageV()),
                table(
                        "hysteresis.rate",
                        rate,
                        constant(),
                        Parameter.of(earlier == null ? rate.typical() : earlier.rate())));
    }

    private Axes constant() {
        return new Axes(Grid.CONSTANT.knots, new Knots(summary.typicalDegC()), false);
    }

    private LogTable table(String name, Prior prior, Axes axes, Parameter start) {
        LogTable table = new LogTable(name, prior, axes, start, unknowns);
        tables.add(table);
        return table;
    }
}

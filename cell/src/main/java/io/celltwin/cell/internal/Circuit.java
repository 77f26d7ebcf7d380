package io.celltwin.cell.internal;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.jspecify.annotations.Nullable;

/**
 * A cell's equivalent circuit.
 *
 * @param entropicVPerK dOCV/dT, used for the reversible heat only
 * @param coulombicEfficiency the share of a charging current that is stored
 * @param selfDischargePerDay the SOC lost in a day
 */
public record Circuit(
        Parameter ocvV,
        Parameter r0Ohm,
        List<RcPair> pairs,
        @Nullable Hysteresis hysteresis,
        Parameter entropicVPerK,
        Parameter coulombicEfficiency,
        Parameter selfDischargePerDay) {
    private static final double SOC_RESOLUTION = 0x1p-40;

    public Circuit {
        pairs = List.copyOf(pairs);
    }

    public Circuit(Parameter ocvV, Parameter r0Ohm, List<RcPair> pairs) {
        this(ocvV, r0Ohm, pairs, null);
    }

    public Circuit(Parameter ocvV, Parameter r0Ohm, List<RcPair> pairs, @Nullable Hysteresis hysteresis) {
        this(ocvV, r0Ohm, pairs, hysteresis, Parameter.ZERO, Parameter.ONE, Parameter.ZERO);
    }

    /**
     * The inverse of the OCV curve: the SOC from 0 to 1 at a resting voltage, or the middle of a plateau at that voltage.
     */
    public double socAt(double voltageV, double temperatureDegC) {
        return (socBelow(voltageV - 1e-9, temperatureDegC) + socBelow(voltageV + 1e-9, temperatureDegC)) / 2;
    }

    /** Bisection on the sign alone, which finds the low end of a plateau where a faster solver would stop anywhere on it. */
    private double socBelow(double voltageV, double temperatureDegC) {
        if (voltageV >= ocvV.at(1, temperatureDegC, false)) {
            return 1;
        } else if (voltageV <= ocvV.at(0, temperatureDegC, false)) {
            return 0;
        }
        UnivariateFunction side = soc -> ocvV.at(soc, temperatureDegC, false) < voltageV ? -1 : 1;
        return new BisectionSolver(SOC_RESOLUTION).solve(100, side, 0, 1) - SOC_RESOLUTION / 2;
    }

    public Circuit withEntropic(Parameter other) {
        return new Circuit(ocvV, r0Ohm, pairs, hysteresis, other, coulombicEfficiency, selfDischargePerDay);
    }

    /** The SOC breakpoints: 0, 1 and every SOC at which the slope of the voltage may change, in rising order. */
    public double[] socBreakpoints() {
        Stream<Parameter> others = Stream.of(ocvV, r0Ohm, hysteresis == null ? Parameter.ZERO : hysteresis.voltageV());
        return Parameter.socAxis(Stream.concat(
                        others, pairs.stream().flatMap(pair -> Stream.of(pair.rOhm(), pair.tauS())))
                .flatMapToDouble(Parameter::socBreakpoints));
    }

    Circuit withResistanceTimes(double factor) {
        List<RcPair> scaled = pairs.stream()
                .map(pair -> new RcPair(pair.rOhm().times(factor), pair.tauS(), pair.saturationCurrentA()))
                .toList();
        return new Circuit(
                ocvV, r0Ohm.times(factor), scaled, hysteresis, entropicVPerK, coulombicEfficiency, selfDischargePerDay);
    }

    /** The rate of hysteresis, or 0 without any. */
    public double hysteresisRate() {
        return hysteresis == null ? 0 : hysteresis.rate();
    }
}

package io.celltwin.cell.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The electrical part of a cell when it is new.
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
    public Circuit {
        pairs = List.copyOf(pairs);
    }

    public Circuit(Parameter ocvV, Parameter r0Ohm, List<RcPair> pairs) {
        this(ocvV, r0Ohm, pairs, null, Parameter.ZERO, Parameter.ONE, Parameter.ZERO);
    }

    /** The SOC from 0 to 1 at which the cell rests at a voltage: the middle of the stretch, if the curve is flat there. */
    public double socAt(double voltageV, double temperatureDegC) {
        return (socBelow(voltageV - 1e-9, temperatureDegC) + socBelow(voltageV + 1e-9, temperatureDegC)) / 2;
    }

    private double socBelow(double voltageV, double temperatureDegC) {
        if (voltageV >= ocvV.at(1, temperatureDegC, false)) {
            return 1;
        }
        double low = 0;
        double high = 1;
        while (high - low > 1e-12) {
            double middle = (low + high) / 2;
            if (ocvV.at(middle, temperatureDegC, false) < voltageV) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** 0, 1 and every SOC at which the slope of the voltage may change, in rising order. */
    public double[] socBreakpoints() {
        Stream<Parameter> others = Stream.of(ocvV, r0Ohm, hysteresis == null ? Parameter.ZERO : hysteresis.voltageV());
        DoubleStream points = Stream.concat(others, pairs.stream().flatMap(pair -> Stream.of(pair.rOhm(), pair.tauS())))
                .flatMapToDouble(Parameter::socBreakpoints);
        return DoubleStream.concat(DoubleStream.of(0, 1), points)
                .distinct()
                .sorted()
                .toArray();
    }

    Circuit withResistanceTimes(double factor) {
        List<RcPair> scaled = pairs.stream()
                .map(pair -> new RcPair(pair.rOhm().times(factor), pair.tauS(), pair.saturationCurrentA()))
                .toList();
        return new Circuit(
                ocvV, r0Ohm.times(factor), scaled, hysteresis, entropicVPerK, coulombicEfficiency, selfDischargePerDay);
    }
}

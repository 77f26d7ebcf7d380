package io.celltwin.datagen.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.datagen.internal.sensors.Sensors;
import io.celltwin.features.internal.Channel;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.profiles.internal.Control;
import io.celltwin.profiles.internal.Profile;
import io.celltwin.profiles.internal.Step;
import io.celltwin.simulator.internal.engine.RunConditions;
import io.celltwin.simulator.internal.engine.RunResult;
import io.celltwin.simulator.internal.engine.Simulator;
import io.celltwin.simulator.internal.engine.Until;
import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Node;
import io.celltwin.traces.internal.Trace;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** One cell of a population, which can be set to any age and given a short test without living its life. */
public record VirtualCell(Cell cell, Ambient ambient, Node sensors, RandomGenerator random) {
    /** A step of constant current lasts no longer than this many capacities would take. */
    private static final double MOST_CAPACITIES = 1.5;

    /** The charge that a discharge from full to the lower limit gives at room temperature: a capacity check. */
    public static double checkedAh(Cell cell, double soh, double currentA) {
        RunConditions conditions = new RunConditions(1, soh, Ambient.constant(Cell.ROOM_DEGC), 1, 0, false);
        RunResult end = Simulator.run(
                cell,
                Profile.of(Step.rest(1), constant(cell, -currentA, MOST_CAPACITIES)),
                conditions,
                Until.passes(1),
                null,
                step -> {});
        return Trace.trapezoidAh(currentA, currentA, end.durationS() - 1);
    }

    /** A constant current that moves a share of the new capacity, unless a limit ends it first. */
    public static Step constant(Cell cell, double currentA, double share) {
        return Step.constant(
                "a partial cycle",
                Control.CURRENT,
                currentA,
                share * cell.capacityAh() * Durations.HOUR_S / Math.abs(currentA));
    }

    /** A constant current from one limit to the other. */
    public Step sweep(double currentA) {
        return constant(cell, currentA, MOST_CAPACITIES);
    }

    /** What the sensors read as the cell, at an age and from a rest at an SOC, goes once through some steps. */
    public Trace sense(double soh, double soc, double periodS, Step... steps) {
        DoubleStream.Builder currentA = DoubleStream.builder();
        DoubleStream.Builder voltageV = DoubleStream.builder();
        DoubleStream.Builder temperatureDegC = DoubleStream.builder();
        DoubleUnaryOperator ammeter = Sensors.analogue(sensors, Channel.CURRENT, random);
        DoubleUnaryOperator voltmeter = Sensors.analogue(sensors, Channel.VOLTAGE, random);
        DoubleUnaryOperator thermometer = Sensors.analogue(sensors, Channel.TEMPERATURE, random);
        RunResult end = Simulator.run(
                cell,
                Profile.of(steps),
                new RunConditions(soc, soh, ambient, periodS, 0, false),
                Until.passes(1),
                block -> {
                    for (int i = 0; i < block.size(); i++) {
                        currentA.add(ammeter.applyAsDouble(block.currentA()[i]));
                        voltageV.add(voltmeter.applyAsDouble(block.voltageV()[i]));
                        temperatureDegC.add(thermometer.applyAsDouble(block.temperatureDegC()[i]));
                    }
                });
        double[] timeS = LongStream.range(0, end.samples())
                .mapToDouble(sample -> sample * periodS)
                .toArray();
        return Trace.of(
                cell.name(),
                timeS,
                currentA.build().toArray(),
                voltageV.build().toArray(),
                temperatureDegC.build().toArray());
    }
}

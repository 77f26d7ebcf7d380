package io.celltwin.study.internal.data;

import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * A study's {@code task.readings}: the constant currents at which its device charges and discharges, and how many cells
 * to simulate under them.
 *
 * @param checkA the current of the discharge that defines capacity
 */
record ReadingSpec(Currents charge, Currents discharge, double checkA, int cells) {
    /** A range of the size of a current. */
    record Currents(double fromA, double toA) {
        /** Log-uniform, so that slow currents are not crowded out. */
        double draw(RandomGenerator random) {
            return fromA * StrictMath.pow(toA / fromA, random.nextDouble());
        }
    }

    private static final Range C_RATE =
            new Range(0.05, 10, "Give a current from 0.05 to 10 times the cell's capacity an hour.");

    /** A device's current is never quite the nominal one, and a reading outside the range that was trained on is ignored. */
    private static final double MARGIN = 1.08;

    static ReadingSpec read(Node readings, double capacityAh) {
        readings.allow("charge_A", "charge_C", "discharge_A", "discharge_C", "check_A", "check_C", "cells");
        return new ReadingSpec(
                currents(readings, "charge", capacityAh, new Currents(0.2 * capacityAh, capacityAh)),
                currents(readings, "discharge", capacityAh, new Currents(0.2 * capacityAh, capacityAh)),
                amperes(readings, "check", capacityAh, (node, amperes) -> amperes.applyAsDouble(node))
                        .orElse(capacityAh / 3),
                readings.integer("cells", 100, 1_000_000, 16_000));
    }

    private static Currents currents(Node readings, String name, double capacityAh, Currents fallback) {
        Currents given = amperes(readings, name, capacityAh, (node, amperes) -> {
                    double fromA = amperes.applyAsDouble(
                            node.isMap() ? node.allow("from", "to").get("from") : node);
                    double toA = amperes.applyAsDouble(node.isMap() ? node.get("to") : node);
                    if (toA < fromA) {
                        throw node.error("'to' is below 'from'", "Give the smaller current first.");
                    }
                    return new Currents(fromA, toA);
                })
                .orElse(fallback);
        return new Currents(given.fromA / MARGIN, given.toA * MARGIN);
    }

    /** Reads the key that ends in _A or the one that ends in _C, with a way to read a number in it as amperes. */
    private static <T> Optional<T> amperes(
            Node readings, String name, double capacityAh, BiFunction<Node, ToDoubleFunction<Node>, T> read) {
        Optional<Node> inA = readings.find(name + "_A");
        Optional<Node> inC = readings.find(name + "_C");
        if (inA.isPresent() && inC.isPresent()) {
            throw inC.get().error("'" + name + "_A' is given too", "Keep one of the two.");
        }
        double perUnit = inA.isPresent() ? 1 / capacityAh : 1;
        return inA.or(() -> inC)
                .map(node -> read.apply(
                        node,
                        number -> C_RATE.check(number.number(Range.POSITIVE) * perUnit, number.place()) * capacityAh));
    }
}

package io.celltwin.datagen.internal.design;

import io.celltwin.support.internal.Durations;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One value that a run draws.
 *
 * @param name what runs.csv calls it, before any unit
 * @param key where it goes in its {@link Template}
 */
record Axis(String name, String key, Distribution distribution) {
    /** A number, or a duration in seconds. */
    static OptionalDouble quantity(Node node) {
        if (node.isMap() || node.isList()) {
            return OptionalDouble.empty();
        }
        OptionalDouble number = Numbers.parse(node.text());
        return number.isPresent() ? number : Durations.parse(node.text());
    }

    /** How many values it can take, or 0 if it is continuous. */
    int levels() {
        return distribution instanceof Distribution.Levels levels
                ? levels.values().size()
                : 0;
    }

    /** Whether it needs a coordinate of the design's cube. */
    boolean varies() {
        return levels() != 1;
    }

    /** The coordinates of every level, or of both ends. */
    double[] extremes() {
        double[] units = levels() == 0 ? new double[] {0, 1} : new double[levels()];
        for (int level = 0; level < levels(); level++) {
            units[level] = distribution.gridUnit(level, levels());
        }
        return units;
    }

    String column() {
        Node typical = distribution.at(0.5);
        return quantity(typical).isPresent() && Numbers.parse(typical.text()).isEmpty() ? name + "_s" : name;
    }

    /** What runs.csv says of a drawn value: a number, a word, a file's name, or else which level it was, from 0. */
    Object recorded(Node drawn) {
        if (quantity(drawn).isPresent()) {
            return quantity(drawn).getAsDouble();
        } else if (drawn.isMap() || drawn.isList()) {
            List<Node> levels = ((Distribution.Levels) distribution).values();
            return (double) levels.indexOf(drawn);
        }
        return key.endsWith("file") ? String.valueOf(drawn.path().getFileName()) : drawn.text();
    }
}

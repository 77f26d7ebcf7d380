package io.celltwin.datagen.internal.sensors;

import io.celltwin.features.internal.Channel;
import io.celltwin.features.internal.CountScale;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Numbers;
import io.celltwin.support.internal.Range;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** One channel's analogue-to-digital converter: the size of a count, and the counts at which it saturates. */
record Converter(double step, short lowest, short highest) {
    /** The keys of the step and the range. */
    static List<String> keys(Channel channel) {
        return List.of(channel.key() + "_step_" + channel.differenceUnit(), channel.key() + "_range_" + channel.unit());
    }

    /**
     * Takes what the study gives and chooses the rest. Only a range that the study states may cut readings off.
     *
     * @param expected the largest magnitude that the design will make this channel read
     * @param recordedStep a step that is already settled, or 0
     */
    static Converter read(Node sensors, Channel channel, double expected, double recordedStep) {
        Optional<Node> stepNode = sensors.find(keys(channel).get(0));
        Optional<double[]> range = sensors.find(keys(channel).get(1)).map(Converter::range);
        double needed = range.map(ends -> Math.max(-ends[0], ends[1])).orElse(expected);
        double step = recordedStep > 0
                ? recordedStep
                : stepNode.map(node -> node.number(Range.POSITIVE))
                        .orElseGet(() -> roundStep(range.isPresent() ? needed : needed * headroom(channel)));
        // One count of grace lets a range such as [-8, 8] be cut into exactly 65,536 steps.
        if (recordedStep <= 0 && needed / step > Short.MAX_VALUE + 1) {
            throw stepNode.orElse(sensors)
                    .error(
                            "16-bit counts of this size reach " + Numbers.text(step * Short.MAX_VALUE, 3) + " "
                                    + channel.unit() + ", but readings go up to " + Numbers.text(needed, 3) + " "
                                    + channel.unit(),
                            "Give " + Numbers.text(roundStep(needed)) + " or more, leave the key out, or narrow '"
                                    + keys(channel).get(1) + "' to let the sensor saturate.");
        }
        return range.map(ends -> new Converter(step, CountScale.count(ends[0], step), CountScale.count(ends[1], step)))
                .orElse(new Converter(step, Short.MIN_VALUE, Short.MAX_VALUE));
    }

    /** Room for what a device meets beyond the design. Voltage needs least, because the cell's limits bound it. */
    private static double headroom(Channel channel) {
        return channel == Channel.VOLTAGE ? 1.25 : 2;
    }

    private static double[] range(Node node) {
        double[] ends = node.numbers(Range.ANY);
        if (ends.length != 2 || ends[0] >= ends[1]) {
            throw node.error("this is not a range", "Give [lowest, highest].");
        }
        return ends;
    }

    /** The finest step of 1, 2 or 5 times a power of ten whose counts reach a magnitude. */
    private static double roundStep(double magnitude) {
        double finest = magnitude / Short.MAX_VALUE;
        int exponent = (int) Math.floor(StrictMath.log10(finest));
        return List.of(1, 2, 5, 10, 20).stream()
                .map(digit -> BigDecimal.valueOf(digit, -exponent).doubleValue())
                .filter(step -> step >= finest)
                .findFirst()
                .orElseThrow();
    }
}

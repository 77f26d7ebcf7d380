package io.celltwin.datagen.internal.sensors;

import io.celltwin.features.internal.Channel;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;
import java.util.List;

/**
 * The errors of one channel, in its own unit: reading = truth x (1 + gain error) + offset + drift x time + noise.
 *
 * @param noise the standard deviation of white Gaussian noise
 */
record Sensor(double noise, double offset, double gainError, double driftPerDay) {
    private static final Range GAIN_ERROR =
            new Range(-0.5, 0.5, "Give the relative error, from -0.5 to 0.5, such as 0.01 for a reading 1 % high.");
    private static final double NOISE_REACH = 6;

    /** The keys of noise, offset, gain error and drift. */
    static List<String> keys(Channel channel) {
        String name = channel.key();
        String unit = channel.differenceUnit();
        return List.of(
                name + "_noise_" + unit,
                name + "_offset_" + unit,
                name + "_gain_error",
                name + "_drift_" + unit + "_per_day");
    }

    static Sensor read(Node sensors, Channel channel) {
        List<String> keys = keys(channel);
        return new Sensor(
                sensors.number(keys.get(0), Range.NON_NEGATIVE, 0),
                sensors.number(keys.get(1), Range.ANY, 0),
                sensors.number(keys.get(2), GAIN_ERROR, 0),
                sensors.number(keys.get(3), Range.ANY, 0));
    }

    /** The largest magnitude that it will read of a truth of this magnitude. */
    double largestReading(double truth, double days) {
        return truth * (1 + gainError) + Math.abs(offset) + Math.abs(driftPerDay) * days + NOISE_REACH * noise;
    }
}

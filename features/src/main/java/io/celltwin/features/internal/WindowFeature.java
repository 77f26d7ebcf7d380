package io.celltwin.features.internal;

import io.celltwin.support.internal.Choices;
import java.util.List;
import java.util.Locale;

/** A statistic of one channel over a window. A window's features are an {@code int[]} in this order. */
public enum WindowFeature {
    CURRENT_MEAN(Channel.CURRENT, Statistic.MEAN),
    CURRENT_VARIANCE(Channel.CURRENT, Statistic.VARIANCE),
    CURRENT_MIN(Channel.CURRENT, Statistic.MIN),
    CURRENT_MAX(Channel.CURRENT, Statistic.MAX),
    VOLTAGE_MEAN(Channel.VOLTAGE, Statistic.MEAN),
    VOLTAGE_VARIANCE(Channel.VOLTAGE, Statistic.VARIANCE),
    VOLTAGE_MIN(Channel.VOLTAGE, Statistic.MIN),
    VOLTAGE_MAX(Channel.VOLTAGE, Statistic.MAX),
    TEMPERATURE_MEAN(Channel.TEMPERATURE, Statistic.MEAN),
    TEMPERATURE_VARIANCE(Channel.TEMPERATURE, Statistic.VARIANCE),
    TEMPERATURE_MIN(Channel.TEMPERATURE, Statistic.MIN),
    TEMPERATURE_MAX(Channel.TEMPERATURE, Statistic.MAX),
    CURRENT_MEAN_ABS(Channel.CURRENT, Statistic.MEAN_ABS);

    public static final List<WindowFeature> ALL = List.of(values());

    public static final List<String> KEYS = ALL.stream().map(WindowFeature::key).toList();

    /** The twelve of "Model-Driven Dataset Generation for Data-Driven Battery SOH Models", section III-D. */
    public static final List<WindowFeature> PUBLISHED = ALL.subList(0, 12);

    private final Channel channel;
    private final Statistic statistic;

    WindowFeature(Channel channel, Statistic statistic) {
        this.channel = channel;
        this.statistic = statistic;
    }

    public static WindowFeature ofKey(String key, String place) {
        if (!KEYS.contains(key)) {
            throw Choices.unknown(place, "feature", key, KEYS);
        }
        return ALL.get(KEYS.indexOf(key));
    }

    public Channel channel() {
        return channel;
    }

    public Statistic statistic() {
        return statistic;
    }

    /** Where this feature stands among a window's features. */
    public int index() {
        return ALL.indexOf(this);
    }

    /** The name in stored files, such as "current_mean". */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The name of the column that holds it in physical units, such as "current_variance_A2". */
    public String column() {
        return key() + "_" + unit();
    }

    public String unit() {
        return statistic == Statistic.VARIANCE ? channel.differenceUnit() + "2" : channel.unit();
    }

    /** What one step of the integer feature is worth, in {@link #unit}. */
    public double step(CountScale scale) {
        double size = scale.size(channel);
        return statistic == Statistic.VARIANCE ? size * size : size;
    }
}

package io.celltwin.mcu.internal.input;

import io.celltwin.features.internal.Channel;
import io.celltwin.features.internal.Statistic;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.target.Rates;
import io.celltwin.ml.internal.model.FirmwareCost;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The C that keeps a window's running totals and turns them into these features, and into no others. */
record WindowCode(List<WindowFeature> features, int windowSamples) {
    /** The block in which the cost of a window is counted. */
    static final int BLOCK = 720;

    /** An increment and a taken branch. */
    private static final int CYCLES_PER_TURN = 4;

    private List<Total> totals(Channel channel) {
        return features.stream()
                .filter(feature -> feature.channel() == channel)
                .flatMap(feature -> Total.neededFor(feature.statistic()).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private List<Channel> used() {
        return features.stream().map(WindowFeature::channel).distinct().toList();
    }

    /** The channels that need the same totals as this one, and so share its code. */
    private List<Channel> alike(Channel channel) {
        return used().stream()
                .filter(other -> totals(other).equals(totals(channel)))
                .toList();
    }

    /** One channel for each copy of that code. */
    private List<Channel> distinct() {
        return used().stream()
                .filter(channel -> alike(channel).get(0) == channel)
                .toList();
    }

    /**
     * The samples in one turn of the inner loop. Each copy of that loop is unrolled less when there are more, so that
     * together they stay near half a kilobyte. Vector code takes 8 samples at a time, and plain C 3.
     */
    private int group(boolean vectors) {
        int totals =
                distinct().stream().mapToInt(channel -> totals(channel).size()).sum();
        if (totals <= 6) {
            return 24;
        } else if (vectors) {
            return totals <= 9 ? 16 : 8;
        }
        return 12;
    }

    private long count(Statistic statistic) {
        return features.stream()
                .filter(feature -> feature.statistic() == statistic)
                .count();
    }

    void emit(Sources sources) {
        Map<String, Object> values = new HashMap<>();
        values.put("features", features.stream().map(WindowCode::describe).toList());
        values.put(
                "channels", Arrays.stream(Channel.values()).map(this::describe).toList());
        values.put("kernels", distinct().stream().map(this::describe).toList());
        values.put("vectorGroup", group(true));
        values.put("plainGroup", group(false));
        for (Statistic statistic : Statistic.values()) {
            values.put(function(statistic), count(statistic) > 0);
        }
        values.put("mean", count(Statistic.MEAN) + count(Statistic.VARIANCE) > 0);
        sources.add("celltwin_window.h", "statistics/window.h", values);
        sources.add("celltwin_window.c", "statistics/window.c", values);
    }

    private static String function(Statistic statistic) {
        return statistic.name().toLowerCase(Locale.ROOT);
    }

    private static Map<String, String> describe(WindowFeature feature) {
        String totals = "window->" + feature.channel().key();
        String expression = switch (feature.statistic()) {
            case MIN, MAX -> totals + "." + function(feature.statistic());
            case MEAN, VARIANCE, MEAN_ABS -> function(feature.statistic()) + "(&" + totals + ")";
        };
        return Map.of("name", feature.name(), "expression", expression);
    }

    private Map<String, Object> describe(Channel channel) {
        List<Total> totals = totals(channel);
        String names = totals.stream().map(Total::name).collect(Collectors.joining(" | "));
        List<Channel> alike = alike(channel);
        String users = alike.size() == Channel.values().length
                ? "any_channel"
                : alike.stream().map(Channel::key).collect(Collectors.joining("_or_"));
        return Map.of(
                "name",
                channel.key(),
                "macro",
                channel.name() + "_TOTALS",
                "totals",
                totals.isEmpty() ? "0" : names,
                "used",
                !totals.isEmpty(),
                "function",
                "add_" + users);
    }

    FirmwareCost cost(Rates rates) {
        int blocks = (windowSamples + BLOCK - 1) / BLOCK;
        int group = group(rates.vectors());
        int ungrouped = windowSamples % group;
        double bytes = 420 + 12 * features.size() + (count(Statistic.VARIANCE) > 0 ? 200 : 0);
        double cycles = 100.0 * blocks + 20 * features.size() + 200 * count(Statistic.VARIANCE);
        double loopBytes = 0;
        double loopCycles = 0;
        for (Channel channel : used()) {
            int totals = totals(channel).size();
            bytes += 16 * totals;
            cycles += 90.0 * blocks + ungrouped * (30 + 3 * totals);
            loopCycles += (windowSamples - ungrouped)
                    * (perSample(channel, rates.cyclesPerSample()) + (double) CYCLES_PER_TURN / group);
        }
        for (Channel channel : distinct()) {
            bytes += 50 + 25 * totals(channel).size();
            loopBytes += group * perSample(channel, rates.bytesPerSample());
        }
        return rates.code(bytes, cycles).plus(new FirmwareCost((long) loopBytes, 0, (long) loopCycles));
    }

    private double perSample(Channel channel, Rates.Totals rates) {
        return rates.load()
                + totals(channel).stream()
                        .mapToDouble(total -> total.rate(rates))
                        .sum();
    }
}

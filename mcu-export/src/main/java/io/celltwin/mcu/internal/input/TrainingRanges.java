package io.celltwin.mcu.internal.input;

import io.celltwin.features.internal.Channel;
import io.celltwin.features.internal.CountScale;
import io.celltwin.features.internal.Statistic;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.ml.internal.model.Model;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** The counts that each channel took in training, as far as the ranges of a model's features tell. */
record TrainingRanges(Model model, CountScale counts) {
    IntSummaryStatistics of(Channel channel) {
        IntSummaryStatistics seen = model.heads().stream()
                .flatMap(head -> head.inputs().stream())
                .filter(scale ->
                        WindowFeature.ALL.stream().anyMatch(feature -> isLevel(feature, channel, scale.name())))
                .flatMapToInt(scale -> IntStream.of(scale.min(), scale.max()))
                .map(count -> Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, count)))
                .summaryStatistics();
        return seen.getCount() > 0 ? seen : ordinary(channel);
    }

    private static boolean isLevel(WindowFeature feature, Channel channel, String name) {
        return feature.key().equals(name) && feature.channel() == channel && feature.statistic() != Statistic.VARIANCE;
    }

    /** For a channel whose level the model ignores. */
    private IntSummaryStatistics ordinary(Channel channel) {
        return switch (channel) {
            case CURRENT -> between(channel, -1, 1);
            case VOLTAGE -> between(channel, 3.2, 4.2);
            case TEMPERATURE -> between(channel, 20, 30);
        };
    }

    private IntSummaryStatistics between(Channel channel, double low, double high) {
        return IntStream.of(counts.count(channel, low), counts.count(channel, high))
                .summaryStatistics();
    }

    int middle(Channel channel) {
        IntSummaryStatistics range = of(channel);
        return (range.getMin() + range.getMax()) / 2;
    }

    /** Half of the largest current either way. */
    int typicalCurrent() {
        IntSummaryStatistics range = of(Channel.CURRENT);
        return Math.max(-range.getMin(), range.getMax()) / 2;
    }
}

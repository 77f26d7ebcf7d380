package io.celltwin.report.internal;

import io.celltwin.datagen.internal.DatasetSpec;
import io.celltwin.datagen.internal.Run;
import io.celltwin.datagen.internal.RunPlan;
import io.celltwin.datagen.internal.sensors.Readings;
import io.celltwin.features.internal.Channel;
import io.celltwin.report.internal.page.Block;
import io.celltwin.report.internal.page.Chart;
import io.celltwin.report.internal.page.Chart.Axis;
import io.celltwin.report.internal.page.ChartSeries;
import io.celltwin.report.internal.page.Colour;
import io.celltwin.report.internal.page.Section;
import io.celltwin.report.internal.page.Text;
import io.celltwin.support.internal.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the sensors read at the start of one run of each profile. The runs are simulated again for that long. */
record TracesSection(DatasetSpec spec, List<Run> runs) {
    private static final int WINDOWS = 4;
    private static final int MAX_PROFILES = 4;
    private static final long MAX_SAMPLES = 500_000;

    /** One run's readings, in counts. */
    private record Sample(String label, double[] current, double[] voltage, double[] temperature) {}

    Section section() {
        Map<Integer, RunPlan> firstOfProfile = new TreeMap<>();
        runs.forEach(run -> firstOfProfile.putIfAbsent(run.plan().point().profile(), run.plan()));
        List<Sample> samples = firstOfProfile.values().stream()
                .limit(MAX_PROFILES)
                .map(this::sample)
                .toList();
        List<Block> blocks = new ArrayList<>();
        blocks.add(Text.plain("The start of a run of each profile as the device reads it, every "
                + Durations.text(spec.periodS()) + " and with the sensors' errors. A window lasts "
                + Durations.text(spec.windowStartS(1)) + ". Positive current charges."));
        blocks.add(chart("Current", "A", Channel.CURRENT, samples).widened());
        blocks.add(chart("Voltage", "V", Channel.VOLTAGE, samples));
        blocks.add(chart("Temperature", "°C", Channel.TEMPERATURE, samples));
        return new Section("Sample traces", blocks);
    }

    private Sample sample(RunPlan plan) {
        DoubleStream.Builder current = DoubleStream.builder();
        DoubleStream.Builder voltage = DoubleStream.builder();
        DoubleStream.Builder temperature = DoubleStream.builder();
        spec.stream(plan, Math.min(MAX_SAMPLES, (long) WINDOWS * spec.windowSamples()), window -> {}, block -> {
            Readings readings = block.readings();
            for (int i = 0; i < block.size(); i++) {
                current.add(readings.current()[i]);
                voltage.add(readings.voltage()[i]);
                temperature.add(readings.temperature()[i]);
            }
        });
        return new Sample(
                plan.kind() + ", run " + plan.index(),
                current.build().toArray(),
                voltage.build().toArray(),
                temperature.build().toArray());
    }

    private Chart chart(String quantity, String unit, Channel channel, List<Sample> samples) {
        List<ChartSeries> series = new ArrayList<>();
        for (Sample sample : samples) {
            double[] counts = switch (channel) {
                case CURRENT -> sample.current;
                case VOLTAGE -> sample.voltage;
                case TEMPERATURE -> sample.temperature;
            };
            double[] timeS = IntStream.range(0, counts.length)
                    .mapToDouble(i -> i * spec.periodS())
                    .toArray();
            series.add(ChartSeries.line(
                    sample.label,
                    Colour.nth(series.size()),
                    Scaled.hours(timeS),
                    Scaled.by(spec.counts().size(channel), counts)));
        }
        return Chart.of("", CommonAxes.TIME, Axis.of(quantity, unit), series);
    }
}

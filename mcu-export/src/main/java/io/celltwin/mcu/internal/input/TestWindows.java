package io.celltwin.mcu.internal.input;

import io.celltwin.features.internal.Channel;
import io.celltwin.features.internal.SensorWindow;
import io.celltwin.features.internal.WindowAccumulator;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.features.internal.WindowStatistics;
import io.celltwin.mcu.internal.c.CText;
import io.celltwin.mcu.internal.c.Sources;
import io.celltwin.mcu.internal.input.EstimatorCode.Extent;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.support.internal.Numbers;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Whole windows of sensor counts, on which the C is checked and its cycles are counted. */
record TestWindows(List<SensorWindow> windows, String description) {

    private static final int MOST_WINDOWS = 24;

    /** The samples of each channel that the tests may hold: two windows of 2 h at 1 Hz, or eight to measure. */
    private static final int CHECKED_SAMPLES = 14_400;

    private static final int MEASURED_SAMPLES = 57_600;

    static TestWindows of(
            Model model, WindowStatistics input, Extent extent, IntFunction<List<SensorWindow>> recorded) {
        int samples = extent == Extent.MEASURE ? MEASURED_SAMPLES : CHECKED_SAMPLES;
        int count = Math.max(1, Math.min(MOST_WINDOWS, samples / input.samples()));
        List<SensorWindow> simulated = recorded.apply(count);
        return simulated.isEmpty()
                ? madeUp(new TrainingRanges(model, input.counts()), input.samples(), count)
                : new TestWindows(simulated, Numbers.count(simulated.size(), "window") + " of the study's test runs");
    }

    private static TestWindows madeUp(TrainingRanges ranges, int length, int count) {
        Random random = new Random(3);
        List<SensorWindow> windows = IntStream.range(0, count)
                .mapToObj(index -> new SensorWindow(
                        1 - 0.2 * index / count,
                        noisyWave(ranges.of(Channel.CURRENT), length, random),
                        noisyWave(ranges.of(Channel.VOLTAGE), length, random),
                        noisyWave(ranges.of(Channel.TEMPERATURE), length, random)))
                .toList();
        return new TestWindows(
                windows,
                Numbers.count(count, "window")
                        + " of made-up waves in the training ranges, for want of simulated test runs");
    }

    private static short[] noisyWave(IntSummaryStatistics range, int length, Random random) {
        double middle = random.nextDouble(0.3, 0.7);
        double amplitude = random.nextDouble(0.25);
        double turns = random.nextDouble(0.25, 2);
        double phase = random.nextDouble();
        short[] counts = new short[length];
        for (int i = 0; i < length; i++) {
            double wave = amplitude * StrictMath.sin(2 * Math.PI * (phase + turns * i / length));
            double share = middle + wave + random.nextDouble(-0.005, 0.005);
            counts[i] = (short) Math.round(range.getMin() + share * (range.getMax() - range.getMin()));
        }
        return counts;
    }

    /** The Java estimator that the C must equal. */
    static DeltaSohEstimator reference(Model model, double startSoh) {
        return model.readout()
                .accumulating()
                .orElseThrow()
                .estimator(model, WindowFeature.KEYS, Arithmetic.INTEGER, startSoh);
    }

    void emit(Sources sources, Model model) {
        int length = windows.get(0).current().length;
        // An even length keeps every channel on a word boundary, as a DMA buffer would be.
        Map<String, Object> shape =
                Map.of("source", description, "count", windows.size(), "length", length + length % 2);
        sources.add("test/windows.h", "statistics/windows.h", shape);
        List<Map<String, Object>> tables =
                windows.stream().map(samples -> table(samples, model)).toList();
        sources.add("test/windows.c", "statistics/windows.c", Map.of("windows", tables));
    }

    private static Map<String, Object> table(SensorWindow samples, Model model) {
        DeltaSohEstimator tracker = reference(model, samples.startSoh());
        int length = samples.current().length;
        int[] fall = new int[1];
        new WindowAccumulator(
                        length, features -> fall[0] = tracker.accept(features).raw())
                .push(samples.current(), samples.voltage(), samples.temperature(), 0, length);
        return Map.of(
                "startSoh", Math.round(samples.startSoh() * DeltaSohEstimator.ONE),
                "fall", CText.number(fall[0]),
                "current", array(samples.current()),
                "voltage", array(samples.voltage()),
                "temperature", array(samples.temperature()));
    }

    private static String array(short[] counts) {
        return CText.array(IntStream.range(0, counts.length).map(i -> counts[i]).toArray(), 2);
    }
}

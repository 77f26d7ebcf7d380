package io.celltwin.features.internal;

import io.celltwin.support.InputException;
import io.celltwin.traces.internal.CellLog;
import io.celltwin.traces.internal.Resampled;
import io.celltwin.traces.internal.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes measurements through the same counts, windows and features as simulated runs. */
public final class MeasuredWindows {
    private MeasuredWindows() {}

    /**
     * The whole windows of a cell's log. Gaps are cut out, so windows run across them. Times are the log's own.
     *
     * @param used the keys of the features that will be read; the others may be meaningless
     */
    public static RunWindows of(CellLog log, double periodS, int windowSamples, CountScale scale, List<String> used) {
        Resampled even = Resampled.points(log.records(), periodS);
        boolean needsTemperature = WindowFeature.ALL.stream()
                .anyMatch(feature -> feature.channel() == Channel.TEMPERATURE && used.contains(feature.key()));
        if (needsTemperature && !even.samples().hasTemperature()) {
            throw new InputException(
                    log.name(),
                    "the model needs the cell's temperature, which was not logged throughout",
                    "Add a temperature column, or select the records that have one.");
        }
        RunWindows cut = of(even.samples(), periodS, windowSamples, scale);
        return RunWindows.unlabelled(
                cut.features(),
                Arrays.stream(cut.startS()).map(even::logTimeS).toArray(),
                Arrays.stream(cut.endS()).map(even::logTimeS).toArray());
    }

    /** The whole windows of samples that {@link Resampled#points} has already put at the period. */
    public static RunWindows of(Trace samples, double periodS, int windowSamples, CountScale scale) {
        List<int[]> features = new ArrayList<>();
        new WindowAccumulator(windowSamples, features::add)
                .push(
                        counts(samples.currentA(), scale.currentA()),
                        counts(samples.voltageV(), scale.voltageV()),
                        counts(samples.temperatureDegC(), scale.temperatureK()),
                        0,
                        samples.rows());
        double[] startS = new double[features.size()];
        Arrays.setAll(startS, window -> samples.timeS()[window * windowSamples]);
        double[] endS =
                Arrays.stream(startS).map(s -> s + windowSamples * periodS).toArray();
        return RunWindows.unlabelled(features.toArray(int[][]::new), startS, endS);
    }

    private static short[] counts(double[] values, double size) {
        short[] counts = new short[values.length];
        for (int i = 0; i < values.length; i++) {
            counts[i] = CountScale.count(values[i], size);
        }
        return counts;
    }
}

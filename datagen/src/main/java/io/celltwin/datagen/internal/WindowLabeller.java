package io.celltwin.datagen.internal;

import io.celltwin.datagen.internal.sensors.Readings;
import io.celltwin.features.internal.WindowAccumulator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Joins features from the sensors to labels from the truth. A window ends at the instant that the next one starts, so
 * the losses of a run's windows add up exactly, and a full window waits for one more sample before it is handed on.
 */
final class WindowLabeller {
    private final List<StateVariable> states;
    private final int windowSamples;
    private final Consumer<LabelledWindow> sink;
    private final WindowAccumulator accumulator;
    private double[] start = new double[0];
    private int @Nullable [] waiting;

    WindowLabeller(List<StateVariable> states, int windowSamples, Consumer<LabelledWindow> sink) {
        this.states = states;
        this.windowSamples = windowSamples;
        this.sink = sink;
        this.accumulator = new WindowAccumulator(windowSamples, features -> waiting = features);
    }

    void accept(SensedSamples samples) {
        Readings readings = samples.readings();
        int from = 0;
        while (from < samples.size()) {
            if (accumulator.remaining() == windowSamples) {
                edge(statesAt(samples, from));
            }
            int to = Math.min(samples.size(), from + accumulator.remaining());
            accumulator.push(readings.current(), readings.voltage(), readings.temperature(), from, to);
            from = to;
        }
    }

    private double[] statesAt(SensedSamples samples, int index) {
        double[] values = new double[states.size()];
        Arrays.setAll(values, i -> samples.state(states.get(i))[index]);
        return values;
    }

    /** Marks the instant between two windows, or the end of the run. */
    void edge(double[] now) {
        if (waiting != null) {
            double[] fall = new double[now.length];
            Arrays.setAll(fall, i -> start[i] - now[i]);
            sink.accept(new LabelledWindow(waiting, start, fall));
            waiting = null;
        }
        start = now;
    }
}

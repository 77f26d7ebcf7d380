package io.celltwin.datagen.internal.sensors;

import io.celltwin.support.internal.Durations;
import java.util.Arrays;

/** One channel of one run: true values in, counts out. Each step is a loop of its own, so that the JIT vectorises it. */
final class ChannelReader {
    private final Sensor sensor;
    private final Converter converter;
    private final double driftPerSample;
    private final GaussianNoise noise;
    private final double[] work;
    private long samples;

    ChannelReader(Sensor sensor, Converter converter, double periodS, long seed, int capacity) {
        this.sensor = sensor;
        this.converter = converter;
        this.driftPerSample = sensor.driftPerDay() * periodS / Durations.DAY_S;
        this.noise = new GaussianNoise(seed);
        this.work = new double[capacity];
    }

    void read(double[] truth, short[] counts, int size) {
        if (sensor.noise() > 0) {
            noise.fill(work, size);
        } else {
            Arrays.fill(work, 0, size, 0);
        }
        distort(truth, work, size, 1 + sensor.gainError(), sensor.offset(), sensor.noise());
        if (driftPerSample != 0) {
            for (int i = 0; i < size; i++) {
                work[i] += driftPerSample * (double) (samples + i);
            }
        }
        round(work, size, converter.step());
        saturate(work, counts, size, converter.lowest(), converter.highest());
        samples += size;
    }

    private static void distort(double[] truth, double[] noise, int size, double gain, double offset, double sd) {
        for (int i = 0; i < size; i++) {
            noise[i] = truth[i] * gain + offset + noise[i] * sd;
        }
    }

    /** The rule of {@link io.celltwin.datagen.internal.features.CountScale#count}. */
    private static void round(double[] values, int size, double step) {
        for (int i = 0; i < size; i++) {
            values[i] = Math.floor(values[i] / step + 0.5);
        }
    }

    private static void saturate(double[] rounded, short[] counts, int size, int lowest, int highest) {
        for (int i = 0; i < size; i++) {
            counts[i] = (short) Math.max(lowest, Math.min(highest, (int) rounded[i]));
        }
    }
}

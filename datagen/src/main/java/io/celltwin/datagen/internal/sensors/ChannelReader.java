package io.celltwin.datagen.internal.sensors;

import io.celltwin.support.internal.Durations;
import java.util.Arrays;

/** One channel of one run: true values in, counts out. Each step is a loop of its own, so that the JIT vectorises it. */
final class ChannelReader {
    /** Added to a whole number, this leaves it in the low bits of the double: twice as fast as a cast. */
    private static final double TO_LOW_BITS = 0x1.8p52;

    private final Sensor sensor;
    private final Converter converter;
    private final double driftPerSample;
    private final GaussianNoise noise;
    private double[] work = new double[0];
    private long samples;

    ChannelReader(Sensor sensor, Converter converter, double periodS, long seed) {
        this.sensor = sensor;
        this.converter = converter;
        this.driftPerSample = sensor.driftPerDay() * periodS / Durations.DAY_S / converter.step();
        this.noise = new GaussianNoise(seed);
    }

    void read(double[] truth, short[] counts, int size) {
        if (work.length < size) {
            work = new double[counts.length];
        }
        if (sensor.noise() > 0) {
            noise.fill(work, size);
        } else {
            Arrays.fill(work, 0, size, 0);
        }
        double step = converter.step();
        scale(truth, work, size, (1 + sensor.gainError()) / step, sensor.offset() / step + 0.5, sensor.noise() / step);
        if (driftPerSample != 0) {
            for (int i = 0; i < size; i++) {
                work[i] += driftPerSample * (double) (samples + i);
            }
        }
        quantise(work, size, converter.lowest(), converter.highest());
        narrow(work, counts, size);
        samples += size;
    }

    private static void scale(double[] truth, double[] noise, int size, double gain, double offset, double sd) {
        for (int i = 0; i < size; i++) {
            noise[i] = truth[i] * gain + offset + noise[i] * sd;
        }
    }

    private static void quantise(double[] values, int size, double lowest, double highest) {
        for (int i = 0; i < size; i++) {
            values[i] = Math.max(lowest, Math.min(highest, Math.floor(values[i]))) + TO_LOW_BITS;
        }
    }

    private static void narrow(double[] quantised, short[] counts, int size) {
        for (int i = 0; i < size; i++) {
            counts[i] = (short) Double.doubleToRawLongBits(quantised[i]);
        }
    }
}

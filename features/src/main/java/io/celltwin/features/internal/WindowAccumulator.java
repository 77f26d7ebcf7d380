package io.celltwin.features.internal;

import java.util.Arrays;
import java.util.function.Consumer;

/** Cuts a stream of sensor counts into consecutive windows, and hands on each window's features as it fills. */
public final class WindowAccumulator {
    /** The longest window whose variance is exact in 64 bits. */
    public static final int MAX_SAMPLES = 65_535;

    private static final int CHANNELS = Channel.values().length;

    private final int windowSamples;
    private final Consumer<int[]> onWindow;
    private final ChannelSums[] sums = new ChannelSums[CHANNELS];
    private final short[][] single = new short[CHANNELS][1];
    private int filled;

    /** {@code onWindow} gets a new array for each window, in the order of {@link WindowFeature}. */
    public WindowAccumulator(int windowSamples, Consumer<int[]> onWindow) {
        if (windowSamples < 1 || windowSamples > MAX_SAMPLES) {
            throw new IllegalArgumentException("A window of " + windowSamples + " samples");
        }
        this.windowSamples = windowSamples;
        this.onWindow = onWindow;
        Arrays.fill(sums, ChannelSums.EMPTY);
    }

    /** How many more samples fill the present window. */
    public int remaining() {
        return windowSamples - filled;
    }

    public void push(short current, short voltage, short temperature) {
        single[0][0] = current;
        single[1][0] = voltage;
        single[2][0] = temperature;
        push(single[0], single[1], single[2], 0, 1);
    }

    /** Takes the samples from {@code from} up to but not including {@code to}. They may span several windows. */
    public void push(short[] current, short[] voltage, short[] temperature, int from, int to) {
        int start = from;
        while (start < to) {
            int end = start + Math.min(to - start, remaining());
            sums[0] = sums[0].plus(current, start, end);
            sums[1] = sums[1].plus(voltage, start, end);
            sums[2] = sums[2].plus(temperature, start, end);
            filled += end - start;
            start = end;
            if (filled == windowSamples) {
                finishWindow();
            }
        }
    }

    @SuppressWarnings("EnumOrdinal") // The sums stand in the order of Channel.
    private void finishWindow() {
        int[] features = new int[WindowFeature.ALL.size()];
        for (int i = 0; i < features.length; i++) {
            WindowFeature feature = WindowFeature.ALL.get(i);
            features[i] = feature.statistic().of(sums[feature.channel().ordinal()], windowSamples);
        }
        Arrays.fill(sums, ChannelSums.EMPTY);
        filled = 0;
        onWindow.accept(features);
    }
}

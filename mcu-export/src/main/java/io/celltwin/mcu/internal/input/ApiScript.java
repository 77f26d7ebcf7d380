package io.celltwin.mcu.internal.input;

import io.celltwin.features.internal.Channel;
import io.celltwin.features.internal.SensorWindow;
import io.celltwin.features.internal.WindowAccumulator;
import io.celltwin.features.internal.WindowFeature;
import io.celltwin.features.internal.WindowStatistics;
import io.celltwin.mcu.internal.c.CText;
import io.celltwin.ml.internal.model.DeltaSohEstimator;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.SohCorrection;
import io.celltwin.support.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes the body of test_api: each call is made on the Java reference too, and followed by what it then holds. */
final class ApiScript {
    private static final int MIN = Short.MIN_VALUE;
    private static final int MAX = Short.MAX_VALUE;

    /** The count whose square lies furthest from what the Xpulp kernel's coarse sum makes of it. */
    private static final int LEAST_WITH_FULL_LOW_BYTE = MIN + 255;

    private static final int MOST_REPEATED_SAMPLES = 200_000;

    private final Model model;
    private final int windowSamples;
    private final List<WindowFeature> features;
    private final TestWindows stored;
    private final short typicalVoltage;
    private final short typicalTemperature;
    private final List<String> lines = new ArrayList<>();

    /** The samples of the window under way. */
    private final List<short[]> pending = new ArrayList<>();

    private DeltaSohEstimator reference;
    private short[] lastPushed = new short[3];
    private short lastVoltage;
    private int slept;
    private int completed;
    private int fall;
    private boolean outOfRange;

    ApiScript(Model model, WindowStatistics input, List<WindowFeature> features, TestWindows stored) {
        this.model = model;
        this.windowSamples = input.samples();
        this.features = features;
        this.stored = stored;
        TrainingRanges ranges = new TrainingRanges(model, input.counts());
        this.typicalVoltage = (short) ranges.middle(Channel.VOLTAGE);
        this.typicalTemperature = (short) ranges.middle(Channel.TEMPERATURE);
        this.reference = TestWindows.reference(model, 1);
    }

    String write() {
        ordinaryUse();
        fullScale();
        longLife();
        model.correction().ifPresent(this::blend);
        return String.join("\n", lines);
    }

    private void ordinaryUse() {
        int third = windowSamples / 3;
        int last = stored.windows().size() - 1;
        section("A whole window, one sample at a time.");
        start(100);
        pushWindow(0, 0, windowSamples - 1, 1);
        pushWindow(0, windowSamples - 1, windowSamples, 1);

        section("Another in blocks of odd lengths, with a loss of power and a capacity check on the way.");
        pushWindow(last, 0, third, 101);
        statement("lose_power();");
        pushWindow(last, third, 2 * third, 25);
        setSoh(93);
        pushWindow(last, 2 * third, windowSamples, 719);

        section("Sleep that ends inside a window, then a block that spans two windows.");
        sleep(windowSamples + third, typicalTemperature);
        pushWindow(0, 0, windowSamples, windowSamples);
    }

    private void fullScale() {
        section("Full scale, where sums are largest.");
        start(90);
        for (int[] pattern : new int[][] {{MIN}, {MAX}, {LEAST_WITH_FULL_LOW_BYTE}, {MIN, MAX}}) {
            pushPattern(pattern, windowSamples - 1, WindowCode.BLOCK);
            pushPattern(pattern, 1, 1);
        }

        section("Noise, in blocks just under and over the sizes at which the inner loops change course.");
        int[] noise = new Random(4).ints(11, MIN, MAX + 1).toArray();
        for (int block : new int[] {2, 23, 24, 25, 49, 241, 265}) {
            pushPattern(noise, 2 * block, block);
        }

        section("Lone extremes, in each lane of a word and each place of a triple.");
        for (int place = 2; place < 6; place++) {
            int[] lone = new int[12];
            lone[place] = 1000 + place;
            lone[place + 1] = -2000 - place;
            start(90);
            pushPattern(lone, 36, 36);
        }
    }

    private void longLife() {
        section("Many windows asleep, straight after the start; then the ends of the SOH's range.");
        start(97);
        int windows = 3;
        sleep(windows * windowSamples, typicalTemperature);
        setSoh(85);
        sleep(windows * windowSamples, (short) MAX);
        setSoh(0);
        sleep(windowSamples, (short) MIN);
        setSoh(100);
        sleep(windowSamples, typicalTemperature);
    }

    private void blend(SohCorrection correction) {
        int half = windowSamples / 2;
        section("A blend: windows half asleep and just over half, then through both kinds of sizing into correction.");
        start(95);
        for (int asleep : new int[] {half, half + 1}) {
            pushWindow(0, 0, windowSamples - asleep, WindowCode.BLOCK);
            statement("lose_power();");
            sleep(asleep, typicalTemperature);
        }
        repeatWindow(correction.calibrationWindows());
        setSoh(90);
        repeatWindow(correction.recalibrationWindows());
    }

    /** Pushes the first stored window a few times more than this, as far as the time of a test allows. */
    private void repeatWindow(int windows) {
        int times = 2 + Math.min(windows, MOST_REPEATED_SAMPLES / windowSamples);
        statement(Numbers.format("for (int i = 0; i < %d; i++) {", times));
        statement(CText.INDENT + Numbers.format("push_window(0, 0, %d, %d);", windowSamples, WindowCode.BLOCK));
        statement("}");
        SensorWindow samples = stored.windows().get(0);
        for (int i = 0; i < times * windowSamples; i++) {
            int at = i % windowSamples;
            push(samples.current()[at], samples.voltage()[at], samples.temperature()[at]);
        }
        expect();
    }

    private void start(int percent) {
        statement("celltwin_start(&cell, CELLTWIN_SOH(" + percent + ", 100));");
        reference = TestWindows.reference(model, percent / 100.0);
        pending.clear();
        slept = 0;
        lastVoltage = typicalVoltage;
        fall = 0;
        outOfRange = false;
    }

    private void setSoh(int percent) {
        statement("celltwin_set_soh(&cell, CELLTWIN_SOH(" + percent + ", 100));");
        reference.set(percent / 100.0);
    }

    private void pushWindow(int index, int from, int to, int block) {
        statement(Numbers.format("push_window(%d, %d, %d, %d);", index, from, to, block));
        SensorWindow samples = stored.windows().get(index);
        for (int i = from; i < to; i++) {
            push(samples.current()[i], samples.voltage()[i], samples.temperature()[i]);
        }
        expect();
    }

    private void pushPattern(int[] pattern, int count, int block) {
        statement(Numbers.format("push_pattern(PATTERN(%s), %d, %d);", CText.list(pattern), count, block));
        for (int i = 0; i < count; i++) {
            push(pattern[i % pattern.length], pattern[(i + 1) % pattern.length], pattern[(i + 2) % pattern.length]);
        }
        expect();
    }

    private void sleep(int periods, short temperature) {
        statement(Numbers.format("sleep_for(%d, %d);", periods, temperature));
        short[] asleep = {0, lastVoltage, temperature};
        for (int i = 0; i < periods; i++) {
            slept++;
            take(asleep);
        }
        expect();
    }

    private void push(int current, int voltage, int temperature) {
        lastPushed = new short[] {(short) current, (short) voltage, (short) temperature};
        lastVoltage = (short) voltage;
        take(lastPushed);
    }

    private void take(short[] sample) {
        pending.add(sample);
        if (pending.size() == windowSamples) {
            int[] window = filledWindow();
            outOfRange = !reference.outOfRange(window).isEmpty();
            fall = reference.accept(window, slept > windowSamples / 2).raw();
            slept = 0;
            completed++;
            pending.clear();
        }
    }

    /** The features of the window under way, if the last sample pushed were repeated to fill it. */
    private int[] filledWindow() {
        List<int[]> filled = new ArrayList<>();
        WindowAccumulator accumulator = new WindowAccumulator(windowSamples, filled::add);
        for (int i = 0; i < windowSamples; i++) {
            short[] sample = i < pending.size() ? pending.get(i) : lastPushed;
            accumulator.push(sample[0], sample[1], sample[2]);
        }
        return filled.get(0);
    }

    private void expect() {
        long soh = Math.round(reference.soh() * DeltaSohEstimator.ONE);
        statement(Numbers.format("EXPECT(%d, %d, %s, %b);", completed, soh, CText.number(fall), outOfRange));
        int[] all = filledWindow();
        int[] used = features.stream().mapToInt(feature -> all[feature.index()]).toArray();
        statement("EXPECT_FEATURES(" + CText.list(used) + ");");
    }

    private void section(String comment) {
        if (!lines.isEmpty()) {
            lines.add("");
        }
        statement("/* " + comment + " */");
    }

    private void statement(String text) {
        lines.add(CText.INDENT + text);
    }
}

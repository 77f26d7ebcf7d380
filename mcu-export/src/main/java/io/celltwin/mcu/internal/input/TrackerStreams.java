package io.celltwin.mcu.internal.input;

import io.celltwin.features.internal.EventFeature;
import io.celltwin.features.internal.EventRules;
import io.celltwin.ml.internal.model.AgedOcv;
import io.celltwin.ml.internal.model.InputScale;
import io.celltwin.ml.internal.model.Model;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The samples on which a tracker's C is checked and its cycles are counted. They come from a crude cell, made of the model's own
 * OCV curves and a resistance, in the middle of the training ranges, so that the readings of any model get used.
 */
final class TrackerStreams {
    static final int BENCH_SAMPLES = 720;
    static final int BENCH_WINDOWS = 4;

    private static final int ONE = TrackerScript.ONE;
    private static final int MIN = Integer.MIN_VALUE;
    private static final int MAX = Integer.MAX_VALUE;
    private static final int HOUR_MS = 3_600_000;

    private final Model model;
    private final EventRules rules;
    private final AgedOcv ocv;
    private final int milliC;
    private final double resistanceUv;
    private final double chargeRate;
    private final double dischargeRate;
    private final Random random = new Random(5);

    private TrackerScript script;
    private int capacityUah;
    private int age;
    private double soc;

    TrackerStreams(Model model, EventRules rules) {
        this.model = model;
        this.rules = rules;
        this.ocv = model.readout().tracking().orElseThrow().calibration().ocv();
        this.script = new TrackerScript(model, rules);
        this.milliC = trained(EventFeature.TEMPERATURE).map(InputScale::middle).orElse(25_000);
        this.resistanceUv = (rules.upperUv() - rules.lowerUv()) / 20.0;
        this.chargeRate = halfRate(InputScale::max);
        this.dischargeRate = -halfRate(scale -> -(double) scale.min());
    }

    private Optional<InputScale> trained(EventFeature feature) {
        return model.head().inputs().stream()
                .filter(scale -> scale.name().equals(feature.key()))
                .findFirst();
    }

    private double halfRate(ToDoubleFunction<InputScale> largest) {
        return trained(EventFeature.C_RATE)
                .map(scale -> Math.max(0.25, Math.min(1, largest.applyAsDouble(scale) / EventRules.SHARE_ONE / 2)))
                .orElse(0.5);
    }

    /** The rested voltages of a new cell before and after it gives half of its first capacity. */
    Map<String, Integer> example() {
        age = ageAt(1);
        return Map.of("beforeUv", voltageUv(0.9, 0), "afterUv", voltageUv(0.9 - 0.5 / capacity(), 0));
    }

    /** Windows of half a rest and half a partial cycle, each ended by a gap. */
    TrackerScript windows() {
        script = new TrackerScript(model, rules);
        for (int window = 0; window < BENCH_WINDOWS; window++) {
            boolean charging = window % 2 == 1;
            start(1 - 0.05 * window, rules.capacityUah());
            soc = charging ? 0.3 : 0.8;
            script.push(BENCH_SAMPLES / 2, 1000, 0, voltageUv(soc, 0), 0, milliC);
            double toSoc = charging ? 0.7 : 0.4;
            for (int part = 12; part > 0; part--) {
                ramp(soc + (toSoc - soc) / part, charging ? chargeRate : dischargeRate, BENCH_SAMPLES / 24, milliC);
            }
            script.gap();
        }
        return script;
    }

    /** Every kind of event and reading, then random use, then what no cell does. */
    TrackerScript everything() {
        script = new TrackerScript(model, rules);
        script.section("Partial cycles between long rests, on a cell whose first capacity is not known.");
        start(1, 0);
        for (double toSoc : new double[] {0.25, 0.8, 0.3, 0.35, 0.85}) {
            rest(2 * HOUR_MS, milliC);
            move(toSoc, 1, milliC);
            script.losePower();
        }
        script.section("Full cycles: plain, with a gap while full, and too cold to be read.");
        start(0.9, rules.capacityUah() / 20 * 19 + 1000);
        fullCycle(false, 25_000);
        fullCycle(true, 12_000);
        fullCycle(false, 0);
        script.section("Rests beyond the ends of the OCV, and a pair that no capacity explains.");
        for (int restedUv : new int[] {
            rules.lowerUv(), rules.upperUv() + 1000, rules.lowerUv(), voltageUv(0.5, 0), voltageUv(0.45, 0)
        }) {
            script.push(2, HOUR_MS, 0, restedUv, 0, 25_000);
            move(soc > 0.5 ? 0.1 : 0.9, 1, milliC);
        }
        script.section("A wrong check, with which readings disagree until they are believed.");
        script.setSoh(ONE / 3 * 2, ONE / 1000);
        for (int i = 0; i < 5; i++) {
            fullCycle(false, 25_000);
        }
        script.section("Random use.");
        for (int i = 0; i < 100; i++) {
            randomUse();
        }
        for (int extreme : new int[] {1000, rules.capacityUah(), 2_000_000_000}) {
            script.section("Extremes, on a cell of " + extreme + " uAh.");
            start(1.5, extreme);
            extremes();
        }
        return script;
    }

    private void start(double soh, int firstCapacityUah) {
        script.start((int) (soh * ONE), firstCapacityUah);
        capacityUah = firstCapacityUah == 0 ? rules.capacityUah() : firstCapacityUah;
        age = ageAt(soh);
        soc = 0.9;
    }

    private void fullCycle(boolean gapWhileFull, int temperature) {
        move(1, 1, temperature);
        script.push(2, 20_000, capacityUah / 20, rules.upperUv(), 0, temperature);
        script.push(1, 1000, 0, rules.upperUv(), 0, temperature);
        if (gapWhileFull) {
            script.gap();
            script.push(1, 0, 0, rules.upperUv(), 0, temperature);
        }
        move(0.02, 1, temperature);
        script.push(3, 5000, -capacityUah / 2, rules.lowerUv() + 2000, -2000, temperature);
        rest(HOUR_MS, temperature);
        move(0.3, 1, temperature);
    }

    private void randomUse() {
        int temperature = random.nextInt(6) == 0 ? random.nextInt(-20_000, 70_000) : milliC + random.nextInt(-999, 999);
        switch (random.nextInt(14)) {
            case 0 -> script.gap();
            case 1 -> script.losePower();
            case 2 -> script.push(2, 10_000, 0, random.nextBoolean() ? 0 : MAX, 0, temperature);
            case 3 -> age = random.nextInt(ocv.soh().length);
            case 4 -> soc = random.nextDouble();
            case 5 -> rest(random.nextInt(MAX), temperature);
            case 6, 7, 8 -> rest(random.nextInt(2 * HOUR_MS) >> random.nextInt(8), temperature);
            default -> move(random.nextDouble(), random.nextDouble(0.1, 2), temperature);
        }
    }

    private void extremes() {
        int lowestUv = rules.lowerUv() / 2 + 1;
        int highestUv = rules.upperUv() + rules.upperUv() / 8;
        int middleUv = voltageUv(0.5, 0);
        int[] counts = {MIN, MAX, 0, capacityUah, -capacityUah, capacityUah / 100, capacityUah / 12, capacityUah / -25};
        int[] times = {0, 1, 30_000, 45_000, 300_000, HOUR_MS / 2, HOUR_MS, HOUR_MS + 1, MAX, -1};
        int[] voltages = {lowestUv, highestUv, rules.lowerUv(), rules.upperUv(), middleUv, middleUv};
        int[] temperatures = {-50_000, 120_000, 5000, 60_000, milliC, milliC};
        for (int i = 0; i < 80; i++) {
            if (i % 16 == 15) {
                script.setSoh(oneOf(MIN, MAX, 0, ONE), oneOf(MIN, MAX, 0, ONE / 50));
                script.push(1, 1, oneOf(counts), oneOf(MIN, lowestUv - 1, highestUv + 1), 0, milliC);
                script.push(1, 1, oneOf(counts), middleUv, 0, oneOf(MIN, MAX, -50_001, 120_001));
            }
            script.push(oneOf(1, 2, 12), oneOf(times), oneOf(counts), oneOf(voltages), 0, oneOf(temperatures));
        }
        script.losePower();
    }

    private int oneOf(int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** A rest with a sensor's offset, most of it asleep. */
    private void rest(int durationMs, int temperature) {
        script.push(2, 1000, capacityUah / 500, voltageUv(soc, 0), 0, temperature);
        script.push(1, durationMs, -capacityUah / 500, voltageUv(soc, 0), 0, temperature);
    }

    /** Charges or discharges at a multiple of the typical current, in uneven steps. */
    private void move(double toSoc, double multiple, int temperature) {
        double rate = multiple * (toSoc > soc ? chargeRate : dischargeRate);
        for (int part = (int) Math.ceil(Math.abs(toSoc - soc) * 12); part > 0; part--) {
            ramp(soc + (toSoc - soc) / part, rate * random.nextDouble(0.99, 1.01), random.nextInt(3, 30), temperature);
        }
    }

    private void ramp(double toSoc, double rate, int samples, int temperature) {
        int elapsedMs = (int) (Math.abs((toSoc - soc) / rate) * capacity() * HOUR_MS / samples);
        int fromUv = voltageUv(soc, rate);
        int riseUv = (voltageUv(toSoc, rate) - fromUv) / samples;
        script.push(samples, elapsedMs, (int) (rate * capacityUah), fromUv + riseUv, riseUv, temperature);
        soc = toSoc;
    }

    private int ageAt(double soh) {
        return IntStream.range(0, ocv.soh().length)
                .boxed()
                .min(Comparator.comparingDouble(each -> Math.abs(ocv.soh()[each] - soh * EventRules.SHARE_ONE)))
                .orElseThrow();
    }

    private double capacity() {
        return (double) ocv.capacity()[age] / EventRules.SHARE_ONE;
    }

    private int voltageUv(double atSoc, double rate) {
        int[] curve = ocv.voltagesUv()[age];
        double position = Math.max(0, atSoc) * (curve.length - 1);
        int below = Math.min(curve.length - 2, (int) position);
        return (int) (curve[below] + (position - below) * (curve[below + 1] - curve[below]) + rate * resistanceUv);
    }
}

package io.celltwin.features.internal;

import java.util.Arrays;
import java.util.function.Consumer;

/** Finds the stretches of constant current, and keeps each one's voltage at even steps of charge. */
final class StretchDetector {
    /** A cell that starts from rest takes minutes to polarise, which would pass for a steeper curve. */
    static final int SETTLING_MS = 300_000;

    /** From an eighth of the capacity to a half. */
    static final int MIN_POINTS = 9;

    static final int MAX_POINTS = 33;

    private final EventRules rules;
    private final Consumer<int[]> sink;
    private final int[] voltagesUv = new int[MAX_POINTS];
    private int currentUa;
    private int settledMs;
    private int points;
    private int lastRiseUv;
    private long sincePoint;

    /** The sink gets the points of each stretch that is long enough. */
    StretchDetector(EventRules rules, Consumer<int[]> sink) {
        this.rules = rules;
        this.sink = sink;
    }

    /** The current of the stretch under way, or 0. */
    int currentUa() {
        return currentUa;
    }

    /** Takes a sample, with the time, the charge and the voltage of the step that led to it. */
    void add(int elapsedMs, long charge, int fromUv, int nowUa, int nowUv) {
        if (currentUa != 0 && continues(fromUv, nowUa, nowUv)) {
            lastRiseUv = Math.abs(nowUv - fromUv);
            if (points > 0) {
                record(Math.abs(charge), fromUv, nowUv);
            } else if (elapsedMs >= SETTLING_MS - settledMs) {
                voltagesUv[points++] = nowUv;
            } else {
                settledMs += elapsedMs;
            }
        } else {
            end();
            currentUa = Math.abs((long) nowUa) >= rules.capacityUah() / 25 && isWithinLimits(nowUv) ? nowUa : 0;
        }
    }

    void end() {
        if (points >= MIN_POINTS) {
            sink.accept(Arrays.copyOf(voltagesUv, points));
        }
        currentUa = 0;
        settledMs = 0;
        points = 0;
        lastRiseUv = 0;
        sincePoint = 0;
    }

    /** A jump of the voltage shows charge that was not logged, even where the clock shows no gap. */
    private boolean continues(int fromUv, int nowUa, int nowUv) {
        long riseUv = currentUa > 0 ? (long) nowUv - fromUv : (long) fromUv - nowUv;
        int slackUv = rules.voltageUv(3) - rules.lowerUv();
        boolean smooth = points == 0 || (riseUv > -slackUv && riseUv < 4L * lastRiseUv + slackUv);
        return Math.abs((long) nowUa - currentUa) <= Math.abs((long) currentUa) / 14 && isWithinLimits(nowUv) && smooth;
    }

    /** At the upper limit a charger holds the voltage, and near the lower the curve is mostly resistance. */
    private boolean isWithinLimits(int voltageUv) {
        return voltageUv > rules.voltageUv(8) && voltageUv < rules.voltageUv(98);
    }

    private void record(long charge, int fromUv, int toUv) {
        long step = rules.capacity() / EventDetector.POINTS_PER_CAPACITY;
        sincePoint += charge;
        // A sample that spans a whole stretch says nothing of the curve between its ends.
        if (charge > 8 * step) {
            end();
        }
        while (sincePoint >= step) {
            sincePoint -= step;
            long beyond = sincePoint / (charge / 4096 + 1);
            voltagesUv[points++] = toUv - (int) (((long) toUv - fromUv) * beyond / 4096);
            if (points == MAX_POINTS) {
                sink.accept(voltagesUv.clone());
                voltagesUv[0] = voltagesUv[MAX_POINTS - 1];
                points = 1;
            }
        }
    }
}

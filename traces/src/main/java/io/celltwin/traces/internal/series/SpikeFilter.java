package io.celltwin.traces.internal.series;

import io.celltwin.traces.internal.Segmenter;
import org.jspecify.annotations.Nullable;

/** Removes single readings that no cell can give. It is meant never to touch a real pulse, however short. */
final class SpikeFilter implements RepairStage {
    private static final double LEAST_VOLTAGE_SPIKE_V = 1;
    private static final double LEAST_VOLTAGE_SPIKE_SHARE = 0.4;
    private static final double LEAST_SPIKE_AT_REST_SHARE = 0.25;
    private static final double ABOVE_ANY_CELL_V = 5.5;
    private static final double CURRENT_SPIKE_FACTOR = 50;
    private static final double NO_RESPONSE_V = 0.01;
    private static final double LEAST_TEMPERATURE_SPIKE_K = 25;

    private final double typicalA;
    private final boolean opensWithSpike;
    private final SheetNotes notes;
    private final RepairStage next;
    private @Nullable Sample before;
    private @Nullable Sample held;
    private long seen;

    SpikeFilter(double typicalA, boolean opensWithSpike, SheetNotes notes, RepairStage next) {
        this.typicalA = typicalA;
        this.opensWithSpike = opensWithSpike;
        this.notes = notes;
        this.next = next;
    }

    @Override
    public void accept(Sample sample) {
        if (++seen == 2 && opensWithSpike && sample.currentA < -1) {
            notes.addAt(sample.raw.line(), "the discharge spike with which this charger starts was left out.");
            return;
        }
        if (held != null) {
            filter(held, sample);
        }
        held = sample;
    }

    @Override
    public void finish() {
        if (held != null) {
            filter(held, null);
        }
        next.finish();
    }

    private void filter(Sample sample, @Nullable Sample after) {
        Sample left = sample.followsGap ? null : before;
        Sample right = after == null || after.followsGap ? null : after;
        boolean spike;
        if (left != null && right != null) {
            spike = isVoltageSpike(left, sample, right)
                    || isSpikeAtRest(left, sample, right)
                    || isCurrentSpike(left, sample, right);
            if (isOutlier(
                    left.temperatureDegC, sample.temperatureDegC, right.temperatureDegC, LEAST_TEMPERATURE_SPIKE_K)) {
                sample.temperatureDegC = left.temperatureDegC;
                notes.addAt(sample.raw.line(), "a spike of temperature was replaced by the reading before it.");
            }
        } else {
            Sample neighbour = left != null ? left : right;
            spike = neighbour != null && isSpikeAtEnd(sample, neighbour);
        }
        if (!spike) {
            before = sample;
            next.accept(sample);
            return;
        }
        notes.addAt(sample.raw.line(), "a row with a spike of voltage or current that no cell can give was left out.");
        if (after != null) {
            after.followsGap |= sample.followsGap;
        }
    }

    private static boolean isVoltageSpike(Sample left, Sample sample, Sample right) {
        double leastV = Math.max(LEAST_VOLTAGE_SPIKE_V, LEAST_VOLTAGE_SPIKE_SHARE * Math.abs(left.voltageV));
        double pulseA = sample.currentA - (left.currentA + right.currentA) / 2;
        boolean explained = pulseA * (sample.voltageV - left.voltageV) > 0
                && Math.abs(pulseA) > Math.abs(sample.currentA) / 2
                && sample.voltageV > 0;
        boolean turnsRound = left.currentA * right.currentA <= 0
                && sample.voltageV > 0
                && sample.voltageV < ABOVE_ANY_CELL_V
                && sample.currentA * (sample.voltageV - left.voltageV) > 0;
        return isOutlier(left.voltageV, sample.voltageV, right.voltageV, leastV) && !explained && !turnsRound;
    }

    /** A contact that opens: the neighbours may disagree, but neither has a current that would put it so far from this. */
    private boolean isSpikeAtRest(Sample left, Sample sample, Sample right) {
        double restA = Segmenter.defaultRestA(typicalA);
        double side = Math.signum(sample.voltageV - left.voltageV);
        double leastV = Math.max(LEAST_VOLTAGE_SPIKE_V, LEAST_SPIKE_AT_REST_SHARE * Math.abs(left.voltageV));
        return Math.abs(sample.currentA) <= restA
                && Math.min(side * left.currentA, side * right.currentA) >= -restA
                && Math.min(side * (sample.voltageV - left.voltageV), side * (sample.voltageV - right.voltageV))
                        > leastV;
    }

    private boolean isCurrentSpike(Sample left, Sample sample, Sample right) {
        return isOutlier(left.currentA, sample.currentA, right.currentA, CURRENT_SPIKE_FACTOR * typicalA)
                && Math.abs(sample.voltageV - (left.voltageV + right.voltageV) / 2) < NO_RESPONSE_V;
    }

    /** With one neighbour only, it takes a voltage that has doubled past any cell's, or has vanished. */
    private static boolean isSpikeAtEnd(Sample sample, Sample neighbour) {
        return sample.voltageV > Math.max(ABOVE_ANY_CELL_V, 1.7 * neighbour.voltageV)
                || (neighbour.voltageV > 2 && sample.voltageV <= 0);
    }

    private static boolean isOutlier(double left, double value, double right, double least) {
        double height = Math.min(Math.abs(value - left), Math.abs(value - right));
        return height > least && Math.abs(left - right) < height / 4;
    }
}

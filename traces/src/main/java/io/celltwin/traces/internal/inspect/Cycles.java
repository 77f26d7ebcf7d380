package io.celltwin.traces.internal.inspect;

import io.celltwin.traces.internal.Segmenter;
import io.celltwin.traces.internal.Segmenter.Mode;
import io.celltwin.traces.internal.Segmenter.Segment;
import io.celltwin.traces.internal.series.Sample;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits a record into cycles: by the file's own numbers, or where it has none, at the end of each discharge that a real
 * charge follows. Braking in a drive cycle is too short and too small to be one.
 */
final class Cycles {
    /** More than any cell lives. The rest is added to the last, so that memory stays bounded. */
    private static final int MAX_CYCLES = 100_000;

    private static final double RECHARGED_SHARE = 0.2;
    private static final double LEAST_CHARGE_S = 300;

    private final List<Inspection.Cycle> finished = new ArrayList<>();

    /** The rest current is zero: the peak is not known while streaming, and noise moves too little charge to end a cycle. */
    private final Segmenter segmenter = new Segmenter(0, this::segmentEnded);

    private Totals segment = new Totals();
    private Totals sinceLowest = new Totals();
    private Totals cycle = new Totals();
    private double number = Double.NaN;
    private double chargingS;

    void add(Sample before, Sample now) {
        if (Double.isNaN(number) && Double.isNaN(now.cycle())) {
            segmenter.add(now.currentA(), now.followsGap());
            segment.add(before, now);
            return;
        }
        if (Math.abs(Math.floor(now.cycle()) - number) > 0) {
            close();
        }
        number = Double.isNaN(now.cycle()) ? number : Math.floor(now.cycle());
        cycle.add(before, now);
    }

    List<Inspection.Cycle> finish() {
        segmenter.finish();
        cycle.add(sinceLowest);
        finished.add(current());
        return List.copyOf(finished);
    }

    private void segmentEnded(Segment ended) {
        sinceLowest.add(segment);
        chargingS += ended.mode() == Mode.CHARGE ? segment.durationS() : 0;
        segment = new Totals();
        double risenAh = sinceLowest.chargeAh() - sinceLowest.dischargeAh();
        boolean discharged = cycle.dischargeAh() > RECHARGED_SHARE * cycle.chargeAh();
        boolean recharged = discharged && risenAh > RECHARGED_SHARE * cycle.dischargeAh() && chargingS > LEAST_CHARGE_S;
        if (recharged) {
            close();
        }
        if (recharged || !discharged || (risenAh <= 0 && ended.mode() == Mode.DISCHARGE)) {
            cycle.add(sinceLowest);
            sinceLowest = new Totals();
            chargingS = 0;
        }
    }

    private void close() {
        if (finished.size() < MAX_CYCLES - 1) {
            finished.add(current());
            cycle = new Totals();
        }
    }

    private Inspection.Cycle current() {
        return new Inspection.Cycle(Double.isNaN(number) ? finished.size() + 1 : (long) number, cycle);
    }
}

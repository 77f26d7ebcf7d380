package io.celltwin.ml.internal.model;

import io.celltwin.features.internal.EventFeature;
import io.celltwin.features.internal.EventRules;
import io.celltwin.features.internal.IntegerRoot;
import java.util.List;
import java.util.OptionalInt;

/**
 * Tracks one cell's SOH from its events: a delta-SOH head predicts over each window of use, and readings of capacity
 * correct. The raw output is the SOH in units of 2^-30.
 */
public final class SohTracker implements Estimator {
    /** What a user must be told of a log that the tracker could only predict on. */
    public static final String NO_READINGS =
            "no reading of capacity could be used, so the SOH is only the twin's prediction. A"
                    + " reading needs a constant current in the trained range, two long rests, or a full cycle.";

    private static final int ONE = SohFilter.ONE;

    /** Cells of one type differ in capacity by some 5 %, so that is the doubt of a cell whose own is not given. */
    private static final int UNKNOWN_CAPACITY_VARIANCE = ONE / 400;

    /** A normal variable lies within this many standard deviations, in units of 2^-10, nine times in ten. */
    private static final int BAND_DEVIATIONS = 1684;

    /** Near the end of its training range the head's readings pile up, and say nothing of how far beyond it a cell is. */
    private static final int LOWEST_PARTIAL_SOH = ONE / 8 * 5;

    private static final int LEAST_EXPLAINED = ONE / 8;
    private static final int MIN_DEVIATION = ONE / 200;
    private static final int MAX_DEVIATION = ONE / 4;

    /** Outside these temperatures neither a rested voltage nor a full cycle is as the twin has it. */
    private static final int COLDEST_MILLI_C = 5000;

    private static final int HOTTEST_MILLI_C = 60_000;

    private final Head reading;
    private final TrackingReadout readout;
    private final Arithmetic arithmetic;
    private final int windowS;
    private final FeatureSelection ordered;
    private final FeatureSelection readingInputs;
    private final FeatureSelection deviationInputs;
    private final FeatureSelection fadeInputs;
    private final SohFilter filter;

    SohTracker(Model model, TrackingReadout readout, List<String> features, Arithmetic arithmetic, double startSoh) {
        this.reading = model.head();
        this.readout = readout;
        this.arithmetic = arithmetic;
        this.windowS = (int) model.extractor().windowS();
        ordered = FeatureSelection.of(features, EventFeature.KEYS, 1);
        readingInputs = FeatureSelection.of(EventFeature.KEYS, reading.names(), 1);
        deviationInputs =
                FeatureSelection.of(EventFeature.KEYS, readout.deviation().names(), 1);
        fadeInputs = FeatureSelection.of(EventFeature.KEYS, readout.fade().names(), 1);
        FilterTuning tuning = readout.tuning();
        filter = new SohFilter(
                tuning,
                SohFilter.fixed(startSoh),
                readout.capacityKnown() ? tuning.startVariance() : UNKNOWN_CAPACITY_VARIANCE);
    }

    /** The estimate's {@code predicted} is the reading that the row gave; NaN for a window, and for a reading that was ignored. */
    @Override
    public Estimate accept(int[] features) {
        int[] row = ordered.apply(features);
        OptionalInt used = switch (EventFeature.Kind.of(row)) {
            case WINDOW, WINDOW_BEFORE_GAP -> predict(row);
            case STRETCH -> outOfRange(features).isEmpty() ? readStretch(row) : OptionalInt.empty();
            case REST_PAIR -> outOfRange(features).isEmpty() ? readRestPair(row) : OptionalInt.empty();
            case FULL_CYCLE -> outOfRange(features).isEmpty() ? readFullCycle(row) : OptionalInt.empty();
        };
        return estimate(used.isPresent() ? (double) used.getAsInt() / ONE : Double.NaN);
    }

    /** Takes the user's own capacity check, as an SOH and its standard deviation in units of 2^-30. */
    public Estimate check(int soh, int deviation) {
        filter.reset(soh, SohFilter.clamp(deviation, 0, MAX_DEVIATION));
        return estimate((double) filter.soh() / ONE);
    }

    /** Half the width of the 90 % band, in units of 2^-30. */
    public int halfWidth() {
        long variance = filter.errorVariance() + readout.tuning().bandVariance();
        return SohFilter.clamp(((long) IntegerRoot.of(variance << SohFilter.BITS) * BAND_DEVIATIONS) >> 10, 0, ONE);
    }

    private Estimate estimate(double used) {
        double soh = (double) filter.soh() / ONE;
        double halfWidth = (double) halfWidth() / ONE;
        return new Estimate(soh, filter.soh(), used, Math.max(0, soh - halfWidth), soh + halfWidth);
    }

    /** Only a reading can be out of range, and it is then ignored. */
    @Override
    public List<String> outOfRange(int[] features) {
        int[] row = ordered.apply(features);
        int milliC = EventFeature.TEMPERATURE.of(row);
        return switch (EventFeature.Kind.of(row)) {
            case WINDOW, WINDOW_BEFORE_GAP -> List.of();
            case STRETCH -> reading.outside(readingInputs.apply(row, filter.soh()));
            case REST_PAIR, FULL_CYCLE ->
                milliC < COLDEST_MILLI_C || milliC > HOTTEST_MILLI_C
                        ? List.of(EventFeature.TEMPERATURE.key())
                        : List.of();
        };
    }

    /** The head knows whole windows, so a shorter one, or a long sleep, gets its share. */
    private OptionalInt predict(int[] row) {
        long perWindow = Math.max(0, readout.fade().counts(fadeInputs.apply(row, filter.soh()), arithmetic));
        filter.predict(SohFilter.clamp(perWindow * EventFeature.DURATION.of(row) / windowS, 0, ONE / 16));
        if (EventFeature.Kind.of(row) == EventFeature.Kind.WINDOW_BEFORE_GAP) {
            filter.gap();
        }
        return OptionalInt.empty();
    }

    /**
     * The head corrects a prior of a fixed variance, so its correction is the reading's innovation times the share of that
     * variance which it explains. The filter is told so, and learns nothing from a plateau that explains none.
     */
    private OptionalInt readStretch(int[] row) {
        int prior = filter.soh();
        int correction = SohFilter.clamp(reading.counts(readingInputs.apply(row, prior), arithmetic), -ONE, ONE);
        int deviation = SohFilter.clamp(
                readout.deviation().counts(deviationInputs.apply(row, prior), arithmetic),
                MIN_DEVIATION,
                MAX_DEVIATION);
        long explained = ONE
                - (SohFilter.times(deviation, deviation) << SohFilter.BITS)
                        / readout.calibration().priorVariance();
        if (explained < LEAST_EXPLAINED || prior < LOWEST_PARTIAL_SOH) {
            return OptionalInt.empty();
        }
        int kind = EventFeature.C_RATE.of(row) > 0 ? SohFilter.CHARGE : SohFilter.DISCHARGE;
        int spread = (int) SohFilter.times(deviation, IntegerRoot.of(explained << SohFilter.BITS));
        return filter.correct(kind, correction, (int) explained, spread)
                ? OptionalInt.of(SohFilter.clamp(prior + (long) correction * ONE / explained, 0, Integer.MAX_VALUE))
                : OptionalInt.empty();
    }

    private OptionalInt readRestPair(int[] row) {
        return readout.calibration()
                .ocv()
                .read(
                        filter.soh(),
                        EventFeature.ANCHOR_VOLTAGE.of(row),
                        EventFeature.VOLTAGE.of(row),
                        EventFeature.CHARGE.of(row))
                .map(read -> correct(SohFilter.REST_PAIR, read.soh(), (long) read.deviation() + MIN_DEVIATION))
                .orElse(OptionalInt.empty());
    }

    /** A cell gives less at another current than that of its check, by some 2 % for each C, and by 0.4 % for each kelvin of cold. */
    private OptionalInt readFullCycle(int[] row) {
        long offRate = Math.abs(
                (long) EventFeature.C_RATE.of(row) - readout.calibration().checkRate());
        long coldMilliK = Math.max(0, 20_000 - EventFeature.TEMPERATURE.of(row));
        long deviation = MIN_DEVIATION + offRate * (ONE / 50 / EventRules.SHARE_ONE) + coldMilliK * (ONE / 250_000);
        return correct(
                SohFilter.FULL_CYCLE,
                SohFilter.clamp((long) EventFeature.CHARGE.of(row) << 14, 0, Integer.MAX_VALUE),
                deviation);
    }

    private OptionalInt correct(int kind, int soh, long deviation) {
        boolean used = filter.correct(
                kind,
                SohFilter.clamp((long) soh - filter.soh(), -ONE, ONE),
                ONE,
                SohFilter.clamp(deviation, 0, MAX_DEVIATION));
        return used ? OptionalInt.of(soh) : OptionalInt.empty();
    }
}

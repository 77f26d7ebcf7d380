package io.celltwin.ml.internal.model;

import io.celltwin.features.internal.Feature;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows one cell's SOH, window by window. */
public final class DeltaSohEstimator implements Estimator {
    /** The input that carries the model's own running SOH. */
    public static final Feature SOH_INPUT = new Feature("soh", "", 0x1p-30, 0);

    /** An SOH of 1. The running SOH, its changes and the initial capacity ratio are all in units of 2^-32. */
    public static final long ONE = 1L << 32;

    private final Head head;
    private final AccumulatingReadout readout;
    private final @Nullable SohCorrection correction;
    private final Arithmetic arithmetic;
    private final FeatureSelection headInputs;
    private final FeatureSelection readingInputs;
    private final double startSoh;
    private long soh;
    private long initialCapacityRatio = ONE;
    private int calibratedWindows;
    private int recalibrationWindowsLeft;

    DeltaSohEstimator(
            Head head, AccumulatingReadout readout, List<String> features, Arithmetic arithmetic, double startSoh) {
        this.head = head;
        this.readout = readout;
        this.correction = readout.correction().orElse(null);
        this.arithmetic = arithmetic;
        this.headInputs = FeatureSelection.of(features, head.names(), 1);
        this.readingInputs = FeatureSelection.of(
                features, correction == null ? List.of() : correction.reading().names(), 1);
        this.startSoh = startSoh;
        this.soh = Math.round(startSoh * ONE);
    }

    /** The raw output is the window's delta-SOH after any correction. */
    @Override
    public Estimate accept(int[] row) {
        return accept(row, false);
    }

    /**
     * The same for a device that can sleep. A window corrects the SOH only if it is plausible and most of it was
     * measured: neither an open sense wire nor the voltage from before a sleep shows the capacity.
     */
    public Estimate accept(int[] row, boolean mostlyAsleep) {
        int deltaSoh = head.counts(headInputs.apply(row, sohInput()), arithmetic);
        long next = soh - deltaSoh;
        if (correction != null && !mostlyAsleep && correction.isPlausible(readingInputs.apply(row, expectedInput()))) {
            long innovation = correction.reading().counts(readingInputs.apply(row, expectedInput()), arithmetic);
            if (calibratedWindows < correction.calibrationWindows()) {
                calibratedWindows++;
                calibrate(innovation, correction.calibrationGain());
            } else if (recalibrationWindowsLeft > 0) {
                recalibrationWindowsLeft--;
                calibrate(innovation, correction.recalibrationGain());
            } else {
                next += (innovation * correction.gain()) >> SohCorrection.GAIN_BITS;
            }
        }
        next = clamp(next, 0, ONE);
        int raw = OutputScale.saturate(soh - next);
        soh = next;
        double widthPerFade = readout.interval().isEmpty()
                ? Double.NaN
                : readout.interval().get().widthPerFade();
        double halfWidth = widthPerFade * AccumulatingReadout.Interval.spread(startSoh - soh());
        return new Estimate(
                soh(), raw, (double) deltaSoh / ONE, Math.max(0, soh() - halfWidth), Math.min(1, soh() + halfWidth));
    }

    /** Takes the result of a capacity check. The initial capacity ratio is calibrated again, from its present value. */
    public void set(double knownSoh) {
        soh = clamp(Math.round(knownSoh * ONE), 0, ONE);
        if (correction != null) {
            calibratedWindows = correction.calibrationWindows();
            recalibrationWindowsLeft = correction.recalibrationWindows();
        }
    }

    private void calibrate(long innovation, int gain) {
        long step = (innovation * gain) >> SohCorrection.GAIN_BITS;
        initialCapacityRatio = clamp(initialCapacityRatio + step, ONE / 2, ONE * 3 / 2);
    }

    public double soh() {
        return (double) soh / ONE;
    }

    @Override
    public List<String> outOfRange(int[] row) {
        List<String> ofReading = correction == null
                ? List.of()
                : correction.reading().outside(readingInputs.apply(row, expectedInput()));

        return Stream.concat(head.outside(headInputs.apply(row, sohInput())).stream(), ofReading.stream())
                .distinct()
                .toList();
    }

    /** An SOH as a head's input. */
    public static int sohInput(double soh) {
        return (int) (Math.round(soh * ONE) >> 2);
    }

    private int sohInput() {
        return (int) (soh >> 2);
    }

    /** The SOH at which a cell of the twin's capacity would hold as much charge as this one. */
    private int expectedInput() {
        return (int) (((soh >> 2) * (initialCapacityRatio >> 2)) >> 30);
    }

    private static long clamp(long value, long min, long max) {
        return Math.max(min, Math.min(max, value));
    }
}

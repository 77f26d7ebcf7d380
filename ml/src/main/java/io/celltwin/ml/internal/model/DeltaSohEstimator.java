package io.celltwin.ml.internal.model;

import io.celltwin.features.internal.WindowFeature;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows one cell's SOH, window by window. In integer arithmetic this is what the firmware does, bit for bit. */
public final class DeltaSohEstimator {
    /** The name of the input that carries the model's own running SOH. */
    public static final String SOH_INPUT = "soh";

    /** What one count of that input is worth. */
    public static final double SOH_INPUT_SIZE = 0x1p-30;

    /** An SOH of 1. The running SOH, its changes and the cell's size are all in units of 2^-32. */
    public static final long ONE = 1L << 32;

    public static final long MIN_SIZE = ONE / 2;
    public static final long MAX_SIZE = ONE * 3 / 2;

    private static final List<String> FEATURE_KEYS =
            WindowFeature.ALL.stream().map(WindowFeature::key).toList();

    private final Head loss;
    private final @Nullable SohCorrection blend;
    private final Arithmetic arithmetic;
    private final int[] lossColumns;
    private final int[] readingColumns;
    private long soh;
    private long size = ONE;
    private int sizedWindows;
    private int lastLoss;

    public DeltaSohEstimator(Head loss, @Nullable SohCorrection blend, Arithmetic arithmetic, double startSoh) {
        this.loss = loss;
        this.blend = blend;
        this.arithmetic = arithmetic;
        this.lossColumns = columns(loss.names());
        this.readingColumns =
                columns(blend == null ? List.of() : blend.reading().names());
        this.soh = Math.round(startSoh * ONE);
    }

    /** Takes one window's features, in the order of {@link WindowFeature}, and returns its raw output: the fall in SOH. */
    public int advance(int[] features) {
        lastLoss = loss.counts(row(lossColumns, features, sohInput()), arithmetic);
        long next = soh - lastLoss;
        if (blend != null) {
            long surprise = blend.reading().counts(row(readingColumns, features, expectedInput()), arithmetic);
            if (sizedWindows < blend.sizingWindows()) {
                sizedWindows++;
                size = clamp(size + ((surprise * blend.sizingGain()) >> SohCorrection.GAIN_BITS), MIN_SIZE, MAX_SIZE);
            } else {
                next += (surprise * blend.gain()) >> SohCorrection.GAIN_BITS;
            }
        }
        next = clamp(next, 0, ONE);
        int fall = OutputScale.saturate(soh - next);
        soh = next;
        return fall;
    }

    /** Takes the result of a capacity check. The cell's size is learnt again, starting from what is known of it. */
    public void set(double knownSoh) {
        soh = clamp(Math.round(knownSoh * ONE), 0, ONE);
        sizedWindows = 0;
    }

    public double soh() {
        return (double) soh / ONE;
    }

    /** The last window's delta-SOH as predicted, before any blend. */
    public double lastLoss() {
        return (double) lastLoss / ONE;
    }

    /** The inputs that the coming window would take outside their training range. Ask before {@link #advance}. */
    public List<String> outside(int[] features) {
        List<String> ofReading =
                blend == null ? List.of() : blend.reading().outside(row(readingColumns, features, expectedInput()));
        return Stream.concat(loss.outside(row(lossColumns, features, sohInput())).stream(), ofReading.stream())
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

    /** The SOH that a cell of the twin's size would need, to hold as much charge as this one. */
    private int expectedInput() {
        return (int) (((soh >> 2) * (size >> 2)) >> 30);
    }

    /** Where each named input stands among a window's features; -1 for the running SOH. */
    public static int[] columns(List<String> names) {
        return names.stream().mapToInt(DeltaSohEstimator::column).toArray();
    }

    private static int column(String name) {
        if (!name.equals(SOH_INPUT) && !FEATURE_KEYS.contains(name)) {
            throw new IllegalArgumentException("'" + name + "' is not a window feature");
        }
        return FEATURE_KEYS.indexOf(name);
    }

    public static int[] row(int[] columns, int[] features, int sohInput) {
        int[] row = new int[columns.length];
        for (int i = 0; i < row.length; i++) {
            row[i] = columns[i] < 0 ? sohInput : features[columns[i]];
        }
        return row;
    }

    private static long clamp(long value, long min, long max) {
        return Math.max(min, Math.min(max, value));
    }
}

package io.celltwin.ml.internal.model;

import static io.celltwin.support.internal.Invariants.require;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Corrects the accumulated SOH with a direct reading, because a real cell does not age as fast as its twin. Studies and
 * model files call it the blend.
 *
 * <p>The {@code reading} head predicts the innovation: by how much a window shows the SOH to differ from the expected
 * one. It has learnt to say nothing where a window holds no evidence, as a Kalman gain would.
 *
 * <p>A window shows capacity, not SOH, so a cell that was made larger than its twin looks healthy for longer. For the
 * first {@code calibrationWindows} after the start, innovations therefore calibrate the initial capacity ratio
 * instead. Gains are in units of 2^-16.
 */
public record SohCorrection(Head reading, int gain, int calibrationWindows, int calibrationGain) {
    public static final int GAIN_BITS = 16;

    public SohCorrection {
        require(
                Math.min(gain, calibrationGain) >= 0 && Math.max(gain, calibrationGain) <= 1 << GAIN_BITS,
                "a gain is not from 0 to 65536");
        require(calibrationWindows >= 0, "the number of sizing windows is negative");
    }

    /**
     * The gain with which a capacity check has the ratio calibrated again. By then the reading may have a bias that comes
     * with age, and it would pull the SOH back from the check, whatever the start needed.
     */
    public int recalibrationGain() {
        return Math.min(4 * gain, 1 << (GAIN_BITS - 2));
    }

    /** Sixteen time constants of that gain, because many windows hold no evidence. */
    public int recalibrationWindows() {
        return gain == 0 ? 0 : (16 << GAIN_BITS) / recalibrationGain();
    }

    /**
     * The least and the greatest plausible value of an input: half of its training range beyond either end. A real cell that
     * goes a little past its twin is still read well, and an open sense wire lies far outside.
     */
    public static int[] plausible(InputScale input) {
        long halfSpan = ((long) input.max() - input.min()) / 2;
        return new int[] {OutputScale.saturate(input.min() - halfSpan), OutputScale.saturate(input.max() + halfSpan)};
    }

    boolean isPlausible(int[] inputs) {
        return IntStream.range(0, inputs.length).allMatch(i -> {
            int[] range = plausible(reading.inputs().get(i));
            return inputs[i] >= range[0] && inputs[i] <= range[1];
        });
    }

    /** What a user should be told if validation chose no correction at all. */
    public Optional<String> remark() {
        return gain > 0
                ? Optional.empty()
                : Optional.of("The blend is off: no direct reading improved on the running total in validation. The"
                        + " model cannot notice a cell that ages unlike its twin.");
    }
}

package io.celltwin.ml.internal.model;

import static io.celltwin.ml.internal.model.Invariants.require;

/**
 * Corrects the accumulated SOH with a direct reading, because a real cell does not age as fast as its twin.
 *
 * <p>The {@code reading} head is given a window and the SOH that the window is expected to show, and predicts by how much
 * that expectation is off. It has learnt to say nothing where a window holds no evidence, as a Kalman gain would.
 *
 * <p>A window shows capacity, not SOH: a cell that was born large looks healthy for longer. So for the first
 * {@code sizingWindows} after SOH was last known, corrections go to the cell's size instead. Gains are in units of 2^-16.
 */
public record SohCorrection(Head reading, int gain, int sizingWindows, int sizingGain) {
    public static final int GAIN_BITS = 16;

    public SohCorrection {
        require(
                Math.min(gain, sizingGain) >= 0 && Math.max(gain, sizingGain) <= 1 << GAIN_BITS,
                "a gain is not from 0 to 65536");
        require(sizingWindows >= 0, "the number of sizing windows is negative");
    }
}

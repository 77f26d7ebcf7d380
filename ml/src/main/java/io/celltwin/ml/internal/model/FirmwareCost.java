package io.celltwin.ml.internal.model;

import io.celltwin.support.internal.Numbers;

/**
 * What firmware takes of a chip.
 *
 * @param flashBytes code, constants and the compiler's support routines
 * @param ramBytes state and stack, without the caller's block of samples
 * @param cycles for one whole window or prediction
 */
public record FirmwareCost(long flashBytes, long ramBytes, long cycles) {
    public static final double BYTES_PER_KB = 1024;

    public static final FirmwareCost NONE = new FirmwareCost(0, 0, 0);

    /** Both, with this one's RAM still in use while the other runs. */
    public FirmwareCost plus(FirmwareCost other) {
        return new FirmwareCost(flashBytes + other.flashBytes, ramBytes + other.ramBytes, cycles + other.cycles);
    }

    /** Both, one after the other on the same stack. */
    public FirmwareCost then(FirmwareCost other) {
        return new FirmwareCost(
                flashBytes + other.flashBytes, Math.max(ramBytes, other.ramBytes), cycles + other.cycles);
    }

    public boolean isWithin(FirmwareCost limits) {
        return flashBytes <= limits.flashBytes && ramBytes <= limits.ramBytes && cycles <= limits.cycles;
    }

    public String describe() {
        return Numbers.format(
                "%.1f kB of flash, %d B of RAM and %,d cycles", flashBytes / BYTES_PER_KB, ramBytes, cycles);
    }
}

package io.celltwin.study;

/**
 * What a model takes of a microcontroller.
 *
 * @param flashBytes code, constants and the compiler's support routines
 * @param ramBytes state and stack, without the caller's block of samples
 * @param cycles for one estimate, its features included
 */
public record Cost(long flashBytes, long ramBytes, long cycles) {
    static Cost of(io.celltwin.ml.internal.model.FirmwareCost cost) {
        return new Cost(cost.flashBytes(), cost.ramBytes(), cost.cycles());
    }
}

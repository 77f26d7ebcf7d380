package io.celltwin.study;

/**
 * What a model takes of a microcontroller. Flash holds code, constants and the compiler's support routines. RAM holds
 * state and stack, without the caller's block of samples. The cycles are for one estimate, its features included.
 */
public record Cost(long flashBytes, long ramBytes, long cycles) {
    static Cost of(io.celltwin.ml.internal.model.FirmwareCost cost) {
        return new Cost(cost.flashBytes(), cost.ramBytes(), cost.cycles());
    }
}

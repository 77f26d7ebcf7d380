package io.celltwin.cell.internal;

/**
 * Plett's one-state hysteresis: a voltage that moves towards plus {@code voltageV} on charge and minus it on discharge.
 *
 * @param rate how many time constants pass as one whole capacity flows
 */
public record Hysteresis(Parameter voltageV, double rate) {}

package io.celltwin.features.internal;

/**
 * Something that the {@link EventDetector} found. Charges and C-rates are in units of 1 / {@link EventRules#SHARE_ONE} of
 * the cell's first capacity and of 1 C, and are positive in charge.
 */
public sealed interface CellEvent {
    /**
     * A window of use: its means over the logged time. A gap closes it early.
     *
     * @param rate the mean magnitude of the current
     */
    record Window(int durationS, int rate, int voltageUv, int temperatureMilliC, boolean endsInGap)
            implements CellEvent {}

    /**
     * A rest, when it ends.
     *
     * @param firstUv the voltage at its first sample
     * @param voltageUv the voltage at its last
     * @param anchorUv the voltage of an earlier long rest that this one pairs with, or 0
     * @param charge the net charge since that rest
     */
    record Rest(int durationS, int firstUv, int voltageUv, int temperatureMilliC, int anchorUv, int charge)
            implements CellEvent {}

    /**
     * A step of the current from a rest.
     *
     * @param voltageUv at rest
     * @param resistanceUv the step's resistance, as the voltage that 1 C would drop across it
     */
    record Step(int rate, int voltageUv, int temperatureMilliC, int resistanceUv) implements CellEvent {}

    /**
     * A stretch of constant current, without its first minutes. A long one comes in several parts.
     *
     * @param voltagesUv at steps of 1 / {@link EventDetector#POINTS_PER_CAPACITY} of the capacity
     * @param resistanceUv the remembered resistance of recent steps, or 0 if there has been none
     */
    record Stretch(int rate, int[] voltagesUv, int temperatureMilliC, int resistanceUv) implements CellEvent {
        /** The size of the charge between the first point and the last. */
        public int charge() {
            return (voltagesUv.length - 1) * (EventRules.SHARE_ONE / EventDetector.POINTS_PER_CAPACITY);
        }
    }

    /**
     * A discharge from full to empty, with any rests and small charges on the way.
     *
     * @param charge the size of the net charge
     * @param rate the size of the current at the cut-off
     */
    record FullCycle(int charge, int rate, int temperatureMilliC) implements CellEvent {}
}

package io.celltwin.cell.internal.aging;

/**
 * One cell's accumulated degradation under a law. Every law keeps plain sums, and turns them into a loss only when asked,
 * so neither the size nor the order of the additions matters.
 */
public interface DegradationState {
    void addTime(Stress stress, double seconds);

    /** Adds half cycles in one direction. A negative count takes back what was added for a shallower one. */
    void addHalfCycles(Stress stress, boolean charging, double count);

    /** The fraction of the first capacity that is lost. */
    double capacityLoss();

    /** The rise of resistance, as a fraction of its first value. */
    default double resistanceGain() {
        return 0;
    }

    /** Adds steady conditions: a length of time, and the whole cycles of the stress's depth that fall within it. */
    default DegradationState add(Stress stress, double seconds, double cycles) {
        addTime(stress, seconds);
        if (cycles > 0 && stress.depth() > 0) {
            addHalfCycles(stress, true, cycles);
            addHalfCycles(stress, false, cycles);
        }
        return this;
    }
}

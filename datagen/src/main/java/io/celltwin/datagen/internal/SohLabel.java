package io.celltwin.datagen.internal;

/** Which state of health a study's {@code task.label} chooses. */
public enum SohLabel {
    CAPACITY(StateVariable.CAPACITY_SOH),
    RESISTANCE(StateVariable.RESISTANCE_SOH),
    ESTIMATED_RESISTANCE(StateVariable.ESTIMATED_RESISTANCE_SOH);

    private final StateVariable state;

    SohLabel(StateVariable state) {
        this.state = state;
    }

    public StateVariable state() {
        return state;
    }
}
